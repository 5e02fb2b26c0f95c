<script setup lang="ts">
import { Fingerprint, LifeBuoy, Smartphone, TimerOff } from '@lucide/vue'
import { computed, ref } from 'vue'
import { RouterLink, useRoute } from 'vue-router'
import { logInWithCode } from '@/api/account'
import VisitorCard from '@/layouts/VisitorCard.vue'
import { useRequest } from '@/responses/useRequest'
import { usePageFocus } from '@/router/pageFocus'
import { onward } from '@/session/destination'
import { useSession } from '@/session/useSession'
import UiButton from '@/ui/UiButton.vue'
import UiField from '@/ui/UiField.vue'
import UiForm from '@/ui/UiForm.vue'
import UiSubmit from '@/ui/UiSubmit.vue'
import { broughtChallenge, type Method } from './challenge'
import { passkeysWork, promptForPasskey } from './passkeys'
import TotpField from './TotpField.vue'

const ways = {
  passkey: { icon: Fingerprint, offer: 'Use a passkey', lead: 'Use your passkey to finish logging in.' },
  totp: {
    icon: Smartphone,
    offer: 'Use your authenticator app',
    lead: 'Enter the code that your authenticator app shows.',
  },
  recovery_code: {
    icon: LifeBuoy,
    offer: 'Use a recovery code',
    lead: 'Enter one of the codes that you saved. Each works once.',
  },
}

const route = useRoute()
const session = useSession()
const { token = '', methods = [], email } = broughtChallenge() ?? {}
const usable = (['passkey', 'totp', 'recovery_code'] as const).filter(
  (method) => methods.includes(method) && (method !== 'passkey' || passkeysWork()),
)
const method = ref(usable[0] ?? 'passkey')
const others = computed(() => usable.filter((other) => other !== method.value))
const code = ref('')

const request = useRequest(() =>
  session.start(
    method.value === 'passkey' ? promptForPasskey(token) : logInWithCode(token, code.value),
    email,
  ),
)
const expired = computed(() => !token || request.failure?.body.status === 'mfa_expired')

function choose(other: Method) {
  method.value = other
  code.value = ''
  request.forgetFailure()
}

usePageFocus(() => [method.value, expired.value])
</script>

<template>
  <VisitorCard v-if="expired" title="This login has expired" :icon="TimerOff">
    <template #lead>Start again. If you have just set a new password, use that one.</template>
    <UiButton :to="onward(route, '/login', email)" variant="primary" size="large" class="w-full">
      Back to login
    </UiButton>
  </VisitorCard>

  <VisitorCard v-else title="Confirm that it is you" :icon="ways[method].icon">
    <template #lead>{{ ways[method].lead }}</template>
    <UiForm :request>
      <TotpField v-if="method === 'totp'" v-model="code" />
      <UiField
        v-else-if="method === 'recovery_code'"
        v-model="code"
        label="Recovery code"
        name="code"
        autocomplete="off"
        spellcheck="false"
        autofocus
        class="code-entry"
      />
      <UiSubmit wide>{{ method === 'passkey' ? 'Use a passkey' : 'Continue' }}</UiSubmit>
    </UiForm>
    <div v-if="others.length > 0" class="mt-5 flex flex-col items-center gap-2.5">
      <button v-for="other in others" :key="other" class="link no-underline" @click="choose(other)">
        {{ ways[other].offer }}
      </button>
    </div>
    <template #footer>
      <RouterLink :to="onward(route, '/login', email)" replace class="link">Back to login</RouterLink>
    </template>
  </VisitorCard>
</template>
