<script setup lang="ts">
import { Mail } from '@lucide/vue'
import { reactive } from 'vue'
import { RouterLink, useRoute } from 'vue-router'
import { logIn } from '@/api/account'
import { config } from '@/config'
import AppNotice from '@/consent/AppNotice.vue'
import PasskeyLogin from '@/factors/PasskeyLogin.vue'
import { passkeysWork } from '@/factors/passkeys'
import { t } from '@/language/texts'
import VisitorCard from '@/layouts/VisitorCard.vue'
import { rememberedEmail } from '@/preferences/consent'
import ProviderLogin from '@/providers/ProviderLogin.vue'
import { useRequest } from '@/responses/useRequest'
import { broughtEmail, onward } from '@/session/destination'
import LoggedInElsewhere from '@/session/LoggedInElsewhere.vue'
import { useSession } from '@/session/useSession'
import UiButton from '@/ui/UiButton.vue'
import UiField from '@/ui/UiField.vue'
import UiForm from '@/ui/UiForm.vue'
import UiSubmit from '@/ui/UiSubmit.vue'

const route = useRoute()
const session = useSession()
const form = reactive({ email: broughtEmail() || rememberedEmail.value, password: '' })
const login = useRequest(() => session.start(logIn(form), form.email))
</script>

<template>
  <VisitorCard :title="t('login.title')">
    <template #lead>{{ t('login.lead') }}</template>
    <AppNotice />
    <LoggedInElsewhere />
    <ProviderLogin />
    <UiForm :request="login">
      <UiField
        v-model="form.email"
        :label="t('common.email')"
        name="email"
        type="email"
        autocomplete="username webauthn"
      />
      <UiField
        v-model="form.password"
        :label="t('common.password')"
        name="password"
        type="password"
        autocomplete="current-password"
      >
        <template #aside>
          <RouterLink :to="onward(route, '/password-reset', form.email)" class="link no-underline">
            {{ t('login.forgot') }}
          </RouterLink>
        </template>
      </UiField>
      <UiSubmit wide>{{ t('common.log_in') }}</UiSubmit>
    </UiForm>
    <PasskeyLogin v-if="passkeysWork()" />
    <UiButton
      v-if="config.emailLogin"
      :to="onward(route, '/login-code', form.email)"
      size="wide"
      class="mt-3"
    >
      <Mail />{{ t('code_login.offer') }}
    </UiButton>
    <template v-if="config.registrationOpen" #footer>
      {{ t('login.new_here') }}
      <RouterLink :to="onward(route, '/create-account', form.email)" class="link">{{
        t('login.create_account')
      }}</RouterLink>
    </template>
  </VisitorCard>
</template>
