<script setup lang="ts">
import { Mail, MailCheck } from '@lucide/vue'
import { ref } from 'vue'
import { requestVerification } from '@/api/account'
import UiAlert from '@/ui/UiAlert.vue'
import LinkRequestCard from './LinkRequestCard.vue'

const sentTo = ref('')

function send(email: string) {
  sentTo.value = '' // so that sending again is seen and announced
  return requestVerification(email)
}
</script>

<template>
  <LinkRequestCard
    :title="sentTo ? 'Check your inbox' : 'Verify your email'"
    :icon="sentTo ? MailCheck : Mail"
    :submit="sentTo ? 'Send it again' : 'Send verification link'"
    :send
    @sent="sentTo = $event"
  >
    <template #lead>
      {{
        sentTo
          ? 'Open the link to choose your password. No mail after a few minutes? Look in your spam folder.'
          : 'One more step: have us mail you a link, then open it to choose your password.'
      }}
    </template>
    <UiAlert v-if="sentTo" tone="success">
      If <strong class="font-medium">{{ sentTo }}</strong> has an account, a mail is on its way.
    </UiAlert>
  </LinkRequestCard>
</template>
