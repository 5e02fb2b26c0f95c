<script setup lang="ts">
import { reactive } from 'vue'
import { RouterLink, useRoute } from 'vue-router'
import { logIn } from '@/api/account'
import { config } from '@/config'
import AppNotice from '@/consent/AppNotice.vue'
import { useWaitingApp } from '@/consent/authorization'
import PasskeyLogin from '@/factors/PasskeyLogin.vue'
import { passkeysWork } from '@/factors/passkeys'
import VisitorCard from '@/layouts/VisitorCard.vue'
import { rememberedEmail } from '@/preferences/consent'
import { useRequest } from '@/responses/useRequest'
import { broughtEmail, onward } from '@/session/destination'
import LoggedInElsewhere from '@/session/LoggedInElsewhere.vue'
import { useSession } from '@/session/useSession'
import UiField from '@/ui/UiField.vue'
import UiForm from '@/ui/UiForm.vue'
import UiSubmit from '@/ui/UiSubmit.vue'

const route = useRoute()
const session = useSession()
const authorization = useWaitingApp()
const form = reactive({ email: broughtEmail() || rememberedEmail.value, password: '' })
const login = useRequest(() => session.start(logIn(form), form.email))
</script>

<template>
  <VisitorCard :title="`Log in to ${config.productName}`">
    <template #lead>Welcome back. Enter your details to continue.</template>
    <AppNotice v-if="authorization" :authorization />
    <LoggedInElsewhere />
    <UiForm :request="login">
      <UiField
        v-model="form.email"
        label="Email"
        name="email"
        type="email"
        autocomplete="username webauthn"
      />
      <UiField
        v-model="form.password"
        label="Password"
        name="password"
        type="password"
        autocomplete="current-password"
      >
        <template #aside>
          <RouterLink :to="onward(route, '/password-reset', form.email)" class="link no-underline">
            Forgot password?
          </RouterLink>
        </template>
      </UiField>
      <UiSubmit wide>Log in</UiSubmit>
    </UiForm>
    <PasskeyLogin v-if="passkeysWork()" />
    <template v-if="config.registrationOpen" #footer>
      New here?
      <RouterLink :to="onward(route, '/create-account', form.email)" class="link"
        >Create an account</RouterLink
      >
    </template>
  </VisitorCard>
</template>
