<script setup lang="ts">
import { KeyRound } from '@lucide/vue'
import { useRouter } from 'vue-router'
import { requestPasswordReset } from '@/api/account'
import { toast } from '@/ui/toasts'
import LinkRequestCard from './LinkRequestCard.vue'

const router = useRouter()

async function leave(email: string) {
  await router.push('/')
  toast.success(`If ${email} has an account, a link to reset its password is on its way.`)
}
</script>

<template>
  <LinkRequestCard
    title="Reset your password"
    :icon="KeyRound"
    submit="Send reset link"
    :send="requestPasswordReset"
    @sent="leave"
  >
    <template #lead>Enter your email, and we will send you a link to choose a new password.</template>
  </LinkRequestCard>
</template>
