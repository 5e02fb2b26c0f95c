<script setup lang="ts">
import { Mail, MailCheck } from '@lucide/vue'
import { ref } from 'vue'
import { requestVerification } from '@/api/account'
import UiAlert from '@/ui/UiAlert.vue'
import LinkRequestCard from './LinkRequestCard.vue'

const sent = ref(false)

function send(email: string) {
  sent.value = false // so that sending again is seen and announced
  return requestVerification(email)
}
</script>

<template>
  <LinkRequestCard
    :title="sent ? 'Check your inbox' : 'Verify your email'"
    :icon="sent ? MailCheck : Mail"
    :submit="sent ? 'Send it again' : 'Send verification link'"
    :send
    @sent="sent = true"
  >
    <template #lead>
      {{
        sent
          ? 'Open the link to choose your password. No mail after a few minutes? Look in your spam folder.'
          : 'One more step: have us mail you a link, then open it to choose your password.'
      }}
    </template>
    <UiAlert v-if="sent" tone="success"> If this address has an account, a mail is on its way. </UiAlert>
  </LinkRequestCard>
</template>
