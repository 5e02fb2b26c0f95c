<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue'
import UiText from './UiText.vue'
import { t } from '@/language/texts'
import type { Request } from '@/responses/useRequest'
import UiAlert from './UiAlert.vue'

const SsoButton = defineAsyncComponent(() => import('@/sso/SsoButton.vue'))

const { request, shownElsewhere, retry } = defineProps<{
  request: Request
  /** Fields that show their own errors. */
  shownElsewhere?: ReadonlySet<string>
  retry?: () => unknown
}>()

const text = computed(() => {
  const errors = Object.entries(request.failure?.errors ?? {})
  if (errors.length === 0) return request.failure?.message
  return errors.flatMap(([field, texts]) => (shownElsewhere?.has(field) ? [] : texts)).join(' ')
})

const wait = computed(() => {
  const seconds = request.secondsToWait
  if (seconds > 90 * 60) return t('ui.hours', { count: Math.ceil(seconds / 3600) })
  if (seconds > 90) return t('ui.minutes', { count: Math.ceil(seconds / 60) })
  return t('ui.seconds', { count: seconds })
})
</script>

<template>
  <UiAlert v-if="request.failure?.kind === 'throttled'" tone="warning">
    {{ text }}
    <UiText text="ui.try_again_in"
      ><template #time
        ><span role="timer" aria-live="off" class="font-medium tabular-nums">{{ wait }}</span></template
      ></UiText
    >
  </UiAlert>
  <UiAlert v-else-if="request.failure?.kind === 'unavailable'" tone="warning">
    {{ text }}
    <button type="button" class="link" @click="(retry ?? request.run)()">{{ t('common.try_again') }}</button>
  </UiAlert>
  <!-- Any way in can be refused like this, and each refusal has the same next step. -->
  <div v-else-if="request.failure?.body.status === 'sso_required'" class="flex flex-col gap-2.5">
    <UiAlert tone="warning">{{ text }}</UiAlert>
    <SsoButton :provider="String(request.failure.body.provider)" />
  </div>
  <UiAlert v-else-if="text" tone="danger">{{ text }}</UiAlert>
</template>
