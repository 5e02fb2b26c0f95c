<script setup lang="ts">
import { RouterLink } from 'vue-router'
import type { Delivery } from '@/api/webhooks'
import { t } from '@/language/texts'
import UiBadge from '@/ui/UiBadge.vue'
import UiRow from '@/ui/UiRow.vue'
import UiTime from '@/ui/UiTime.vue'

defineProps<{ delivery: Delivery }>()
const tones = { waiting: 'info', delivered: 'success', failed: 'danger' } as const
const states = { waiting: 'webhooks.waiting', delivered: 'webhooks.delivered', failed: 'webhooks.failed' }
</script>

<template>
  <UiRow :title="delivery.type">
    <template #badges>
      <UiBadge :tone="tones[delivery.state]">{{ t(states[delivery.state]) }}</UiBadge>
      <UiBadge v-if="delivery.status">{{ t('webhooks.http_status', { status: delivery.status }) }}</UiBadge>
    </template>
    <p class="flex flex-wrap gap-x-3 wrap-anywhere">
      <UiTime :at="delivery.created_at" />
      <RouterLink v-if="delivery.data.user_id" :to="`/admin/users/${delivery.data.user_id}`" class="link">
        {{ t('webhooks.account') }}
      </RouterLink>
      <code v-if="delivery.data.group || delivery.data.client_id">
        {{ delivery.data.group ?? delivery.data.client_id }}
      </code>
      <span>{{ t('webhooks.attempts', { count: delivery.attempts }) }}</span>
      <span v-if="delivery.next_attempt_at && delivery.attempted_at">
        <UiTime text="webhooks.next_attempt" :at="delivery.next_attempt_at" />
      </span>
    </p>
    <code class="block text-xs leading-5 wrap-anywhere">{{ delivery.id }}</code>
    <samp v-if="delivery.answer" class="mt-1 block text-xs text-ink wrap-anywhere">{{
      delivery.answer
    }}</samp>
    <template v-if="$slots.default" #actions><slot /></template>
  </UiRow>
</template>
