<script setup lang="ts">
import type { Account } from '@/api/admin'
import { t } from '@/language/texts'
import UiBadge from '@/ui/UiBadge.vue'

defineProps<{ account: Account }>()
</script>

<template>
  <UiBadge v-if="account.is_admin" tone="info">{{ t('common.admin') }}</UiBadge>
  <UiBadge v-if="account.managed">{{ t('providers.managed') }}</UiBadge>
  <UiBadge v-if="account.state === 'disabled'" tone="danger">{{ t('accounts.disabled') }}</UiBadge>
  <UiBadge v-else-if="account.state === 'transfer_pending'" tone="warning">{{
    t('accounts.in_transfer')
  }}</UiBadge>
  <UiBadge v-else-if="account.state === 'unverified'" tone="warning">
    {{ account.origin === 'invitation' ? t('accounts.invited') : t('accounts.unverified') }}
  </UiBadge>
</template>
