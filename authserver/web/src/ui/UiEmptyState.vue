<script setup lang="ts">
import type { Component } from 'vue'
import UiIconTile from './UiIconTile.vue'

export type EmptyState = { icon: Component; title: string; description: string; heading?: 'h1' }

defineProps<EmptyState>()
</script>

<template>
  <div class="flex flex-col items-center px-4 py-10 text-center">
    <UiIconTile :icon />
    <component :is="heading ?? 'p'" tabindex="-1" class="mt-4 text-lg font-semibold tracking-tight">{{
      title
    }}</component>
    <p class="mt-1 max-w-xs text-muted">{{ description }}</p>
    <div v-if="$slots.default" class="mt-6"><slot /></div>
  </div>
</template>
