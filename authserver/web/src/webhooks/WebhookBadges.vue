<script setup lang="ts">
import type { Webhook } from '@/api/webhooks'
import { t } from '@/language/texts'
import UiBadge from '@/ui/UiBadge.vue'

defineProps<{ webhook: Webhook }>()
</script>

<template>
  <UiBadge v-if="!webhook.enabled">{{ t('webhooks.off') }}</UiBadge>
  <UiBadge v-else-if="webhook.failing_since" tone="danger">{{ t('webhooks.failing') }}</UiBadge>
  <UiBadge v-else tone="success">{{ t('webhooks.on') }}</UiBadge>
  <UiBadge v-if="webhook.waiting" tone="info">{{
    t('webhooks.count_waiting', { count: webhook.waiting })
  }}</UiBadge>
  <UiBadge v-if="webhook.failed" tone="warning">{{
    t('webhooks.count_failed', { count: webhook.failed })
  }}</UiBadge>
  <UiBadge v-if="webhook.dropped" tone="warning">{{
    t('webhooks.count_dropped', { count: webhook.dropped })
  }}</UiBadge>
</template>
