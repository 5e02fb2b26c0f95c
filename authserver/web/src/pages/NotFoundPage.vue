<script setup lang="ts">
import { Compass } from '@lucide/vue'
import VisitorLayout from '@/layouts/VisitorLayout.vue'
import UiButton from '@/ui/UiButton.vue'
import UiEmptyState from '@/ui/UiEmptyState.vue'
</script>

<template>
  <VisitorLayout>
    <UiEmptyState
      :icon="Compass"
      heading="h1"
      title="Page not found"
      description="There is nothing at this address. If it came in a mail, check that you copied all of it."
      class="my-auto"
    >
      <UiButton to="/" variant="primary">Go to the start page</UiButton>
    </UiEmptyState>
  </VisitorLayout>
</template>
