<script setup lang="ts">
import { Monitor, Smartphone } from '@lucide/vue'
import { browserName } from '@/activity/browser'
import type { Session } from '@/api/sessions'
import { t } from '@/language/texts'
import UiBadge from '@/ui/UiBadge.vue'
import UiRow from '@/ui/UiRow.vue'
import UiTime from '@/ui/UiTime.vue'

defineProps<{ session: Session }>()
</script>

<template>
  <UiRow
    :title="browserName(session.browser) || t('sessions.unknown_browser')"
    :icon="session.user_agent.includes('Mobile') ? Smartphone : Monitor"
  >
    <template #badges
      ><UiBadge v-if="session.current" tone="success">{{ t('sessions.current') }}</UiBadge></template
    >
    <p><UiTime text="common.last_used" :at="session.last_used_at" /></p>
    <p><UiTime text="sessions.began" :params="{ ip: session.ip }" :at="session.created_at" date-only /></p>
    <template v-if="$slots.default" #actions><slot /></template>
  </UiRow>
</template>
