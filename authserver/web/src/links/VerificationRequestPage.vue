<script setup lang="ts">
import { Mail, MailCheck } from '@lucide/vue'
import { ref } from 'vue'
import { requestVerification } from '@/api/account'
import { t } from '@/language/texts'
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
    :title="sent ? t('verify.sent_title') : t('verify.request_title')"
    :icon="sent ? MailCheck : Mail"
    :submit="sent ? t('verify.send_again') : t('verify.send')"
    :send
    @sent="sent = true"
  >
    <template #lead>
      {{ sent ? t('verify.sent_lead') : t('verify.request_lead') }}
    </template>
    <UiAlert v-if="sent" tone="success"> {{ t('verify.sent') }} </UiAlert>
  </LinkRequestCard>
</template>
