<script setup lang="ts">
import { Compass } from '@lucide/vue'
import { t } from '@/language/texts'
import VisitorLayout from '@/layouts/VisitorLayout.vue'
import UiButton from '@/ui/UiButton.vue'
import UiEmptyState from '@/ui/UiEmptyState.vue'
</script>

<template>
  <VisitorLayout>
    <UiEmptyState
      :icon="Compass"
      heading="h1"
      :title="t('not_found.title')"
      :description="t('not_found.text')"
      class="my-auto"
    >
      <UiButton to="/" variant="primary">{{ t('not_found.home') }}</UiButton>
    </UiEmptyState>
  </VisitorLayout>
</template>
