<script setup lang="ts">
import { Monitor, Smartphone } from '@lucide/vue'
import type { Session } from '@/api/sessions'
import UiBadge from '@/ui/UiBadge.vue'
import UiRow from '@/ui/UiRow.vue'
import UiTime from '@/ui/UiTime.vue'

defineProps<{ session: Session }>()
</script>

<template>
  <UiRow
    :title="session.browser || 'Unknown browser'"
    :icon="session.user_agent.includes('Mobile') ? Smartphone : Monitor"
  >
    <template #badges><UiBadge v-if="session.current" tone="success">This browser</UiBadge></template>
    <p>Last used <UiTime :at="session.last_used_at" /></p>
    <p>Logged in <UiTime :at="session.created_at" date-only /> from {{ session.ip }}</p>
    <template v-if="$slots.default" #actions><slot /></template>
  </UiRow>
</template>
