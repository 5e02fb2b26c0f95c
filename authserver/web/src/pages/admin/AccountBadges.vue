<script setup lang="ts">
import type { Account } from '@/api/admin'
import UiBadge from '@/ui/UiBadge.vue'

defineProps<{ account: Account }>()
</script>

<template>
  <UiBadge v-if="account.is_admin" tone="info">Admin</UiBadge>
  <UiBadge v-if="account.state === 'disabled'" tone="danger">Disabled</UiBadge>
  <UiBadge v-else-if="account.state === 'transfer_pending'" tone="warning">In transfer</UiBadge>
  <UiBadge v-else-if="account.state === 'unverified'" tone="warning">
    {{ account.origin === 'invitation' ? 'Invited' : 'Unverified' }}
  </UiBadge>
</template>
