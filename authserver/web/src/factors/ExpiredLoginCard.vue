<script setup lang="ts">
import { TimerOff } from '@lucide/vue'
import { useRoute } from 'vue-router'
import { t } from '@/language/texts'
import VisitorCard from '@/layouts/VisitorCard.vue'
import { onward } from '@/session/destination'
import UiButton from '@/ui/UiButton.vue'

defineProps<{ email?: string }>()
const route = useRoute()
</script>

<template>
  <VisitorCard :title="t('second_factor.expired')" :icon="TimerOff">
    <template #lead>{{ t('second_factor.expired_lead') }}</template>
    <UiButton :to="onward(route, '/login', email)" variant="primary" size="wide">
      {{ t('common.back_to_login') }}
    </UiButton>
  </VisitorCard>
</template>
