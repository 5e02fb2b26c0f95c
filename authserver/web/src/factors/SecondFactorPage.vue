<script setup lang="ts">
import { Fingerprint, LifeBuoy, Smartphone } from '@lucide/vue'
import { computed, ref } from 'vue'
import { RouterLink, useRoute } from 'vue-router'
import { logInWithCode } from '@/api/account'
import AppNotice from '@/consent/AppNotice.vue'
import { t } from '@/language/texts'
import VisitorCard from '@/layouts/VisitorCard.vue'
import { useRequest } from '@/responses/useRequest'
import { usePageFocus } from '@/router/pageFocus'
import { onward } from '@/session/destination'
import { useSession } from '@/session/useSession'
import UiForm from '@/ui/UiForm.vue'
import UiSubmit from '@/ui/UiSubmit.vue'
import { broughtChallenge, type Method } from './challenge'
import CodeField from './CodeField.vue'
import ExpiredLoginCard from './ExpiredLoginCard.vue'
import { passkeysWork, promptForPasskey } from './passkeys'

const ways = {
  passkey: { icon: Fingerprint, offer: 'passkey.use', lead: 'second_factor.passkey_lead' },
  totp: { icon: Smartphone, offer: 'second_factor.totp', lead: 'second_factor.totp_lead' },
  recovery_code: { icon: LifeBuoy, offer: 'second_factor.recovery', lead: 'second_factor.recovery_lead' },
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
  <ExpiredLoginCard v-if="expired" :email />

  <VisitorCard v-else :title="t('second_factor.title')" :icon="ways[method].icon">
    <template #lead>{{ t(ways[method].lead) }}</template>
    <AppNotice only-at="mfa" />
    <UiForm :request>
      <CodeField v-if="method !== 'passkey'" v-model="code" :method />
      <UiSubmit wide>{{ method === 'passkey' ? t('passkey.use') : t('common.continue') }}</UiSubmit>
    </UiForm>
    <div v-if="others.length > 0" class="mt-5 flex flex-col items-center gap-2.5">
      <button v-for="other in others" :key="other" class="link no-underline" @click="choose(other)">
        {{ t(ways[other].offer) }}
      </button>
    </div>
    <p class="mt-5 text-center text-[0.8125rem] text-muted">{{ t('second_factor.not_mine') }}</p>
    <template #footer>
      <RouterLink :to="onward(route, '/login', email)" replace class="link">{{
        t('common.back_to_login')
      }}</RouterLink>
    </template>
  </VisitorCard>
</template>
