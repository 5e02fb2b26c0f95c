<script setup lang="ts">
import { CloudOff } from '@lucide/vue'
import { onUnmounted, ref, watchEffect } from 'vue'
import { useRouter } from 'vue-router'
import type { Failure } from '@/api/failure'
import { t } from '@/language/texts'
import VisitorCard from '@/layouts/VisitorCard.vue'
import { recheckAccess } from '@/router/access'
import UiButton from '@/ui/UiButton.vue'

const { failure } = defineProps<{ failure: Failure }>()
const router = useRouter()
const trying = ref(false)

async function retry() {
  if (trying.value) return
  trying.value = true
  await recheckAccess(router)
  trying.value = false
}

// Each failed try brings a new failure, and with it a new timer.
watchEffect((onCleanup) => {
  const timer = setTimeout(retry, Math.max(failure.retryAfterSeconds, 10) * 1000)
  onCleanup(() => clearTimeout(timer))
})
addEventListener('online', retry)
onUnmounted(() => removeEventListener('online', retry))
</script>

<template>
  <VisitorCard :title="t('session.outage')" :icon="CloudOff">
    <template #lead>{{ failure.message }} {{ t('session.retrying') }}</template>
    <UiButton variant="primary" size="wide" :loading="trying" @click="retry">{{
      t('common.try_again')
    }}</UiButton>
  </VisitorCard>
</template>
