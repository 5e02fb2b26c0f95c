<script setup lang="ts">
import type { Identity } from '@/api/providers'
import { t } from '@/language/texts'
import UiBadge from '@/ui/UiBadge.vue'
import UiRow from '@/ui/UiRow.vue'
import UiText from '@/ui/UiText.vue'
import UiTime from '@/ui/UiTime.vue'
import ProviderTile from './ProviderTile.vue'
import { findProvider } from './attempts'

defineProps<{ identity: Identity }>()
</script>

<template>
  <UiRow :title="identity.name">
    <template #picture><ProviderTile :type="findProvider(identity.provider)?.type" /></template>
    <template #badges>
      <UiBadge v-if="!identity.provider">{{ t('providers.not_offered') }}</UiBadge>
    </template>
    <p class="wrap-anywhere">{{ identity.email }}</p>
    <p v-if="identity.last_used_at">
      <UiText text="providers.last_used">
        <template #date><UiTime :at="identity.last_used_at" date-only /></template>
      </UiText>
    </p>
    <template v-if="$slots.default" #actions><slot /></template>
  </UiRow>
</template>
