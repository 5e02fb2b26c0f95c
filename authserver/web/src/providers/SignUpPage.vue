<script setup lang="ts">
// The first login through a provider. Its ticket waits in the tab's history entry, like a second factor's challenge.
import { MailCheck, TimerOff } from '@lucide/vue'
import { computed, reactive, ref } from 'vue'
import { RouterLink, useRoute, useRouter } from 'vue-router'
import { toFailure } from '@/api/failure'
import { signUpWithProvider, type Ticket } from '@/api/providers'
import AppNotice from '@/consent/AppNotice.vue'
import { t } from '@/language/texts'
import VisitorCard from '@/layouts/VisitorCard.vue'
import { useRequest } from '@/responses/useRequest'
import { usePageFocus } from '@/router/pageFocus'
import { keepDestination, onward } from '@/session/destination'
import LoggedInElsewhere from '@/session/LoggedInElsewhere.vue'
import { useSession } from '@/session/useSession'
import TermsCheckbox from '@/terms/TermsCheckbox.vue'
import UiButton from '@/ui/UiButton.vue'
import UiField from '@/ui/UiField.vue'
import UiForm from '@/ui/UiForm.vue'
import UiSubmit from '@/ui/UiSubmit.vue'
import { providerName } from './attempts'
import { forgetTicket, keepTicket, ticketIn } from './waiting'

const route = useRoute()
const router = useRouter()
const session = useSession()
const brought = history.state?.ticket as Ticket | undefined
const provider = providerName(brought?.provider ?? '')
const form = reactive({ name: brought?.name ?? '', email: brought?.email ?? '', terms: false })
const mailedTo = ref('')

const request = useRequest(async () => {
  forgetTicket()
  try {
    await session.start(signUpWithProvider({ ...form, ticket: brought?.ticket ?? '' }))
  } catch (error) {
    const failure = toFailure(error)
    if (failure.body.status !== 'verification_sent') throw failure
    const ticket = ticketIn(failure)
    keepTicket(ticket, 'mail')
    keepDestination(ticket.email, route)
    mailedTo.value = ticket.email
  }
})
const expired = computed(() => !brought || request.failure?.body.status === 'provider_expired')

async function logInInstead(ticket: Ticket) {
  keepTicket(ticket, 'login')
  await router.push(onward(route, '/login', ticket.email))
}

usePageFocus(() => [expired.value, mailedTo.value])
</script>

<template>
  <VisitorCard v-if="expired" :title="t('providers.login_failed')" :icon="TimerOff">
    <template #lead>{{ t('error.provider_expired') }}</template>
    <UiButton :to="onward(route, '/login')" variant="primary" size="wide">
      {{ t('common.back_to_login') }}
    </UiButton>
  </VisitorCard>

  <VisitorCard v-else-if="mailedTo" :title="t('providers.inbox')" :icon="MailCheck" class="wrap-anywhere">
    <template #lead>{{ t('providers.inbox_lead', { email: mailedTo }) }}</template>
    <LoggedInElsewhere />
    <UiButton size="wide" @click="mailedTo = ''">{{ t('providers.no_mail') }}</UiButton>
    <template #footer>
      <RouterLink :to="onward(route, '/login', mailedTo)" class="link">{{
        t('common.back_to_login')
      }}</RouterLink>
    </template>
  </VisitorCard>

  <VisitorCard v-else-if="brought" :title="t('providers.sign_up')">
    <template #lead>
      {{
        brought.email_verified
          ? t('providers.sign_up_lead', { provider })
          : t('providers.sign_up_lead_unverified', { provider })
      }}
    </template>
    <AppNotice />
    <UiForm :request>
      <UiField v-model="form.name" :label="t('common.name')" name="name" autocomplete="name" />
      <UiField
        v-model="form.email"
        :label="t('common.email')"
        name="email"
        type="email"
        autocomplete="email"
        :readonly="brought.email_verified"
      />
      <TermsCheckbox v-model="form.terms" />
      <UiSubmit wide>{{ t('providers.create_account') }}</UiSubmit>
    </UiForm>
    <template #footer>
      <button v-if="brought.email && !brought.email_verified" class="link" @click="logInInstead(brought)">
        {{ t('providers.have_account') }}
      </button>
      <RouterLink v-else :to="onward(route, '/login')" class="link">{{
        t('common.back_to_login')
      }}</RouterLink>
    </template>
  </VisitorCard>
</template>
