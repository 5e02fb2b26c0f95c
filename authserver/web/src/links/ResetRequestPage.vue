<script setup lang="ts">
import { KeyRound } from '@lucide/vue'
import { useRouter } from 'vue-router'
import { requestPasswordReset } from '@/api/account'
import { t } from '@/language/texts'
import { toast } from '@/ui/toasts'
import LinkRequestCard from './LinkRequestCard.vue'

const router = useRouter()

async function leave(email: string) {
  await router.push('/')
  toast.success(t('reset.sent', { email }))
}
</script>

<template>
  <LinkRequestCard
    :title="t('reset.request_title')"
    :icon="KeyRound"
    :submit="t('reset.request_submit')"
    :send="requestPasswordReset"
    @sent="leave"
  >
    <template #lead>{{ t('reset.request_lead') }}</template>
  </LinkRequestCard>
</template>
