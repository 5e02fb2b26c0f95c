<script setup lang="ts">
import type { Component } from 'vue'
import UiIconTile from '@/ui/UiIconTile.vue'

defineProps<{ label: string; value: number; note: string; icon: Component }>()
</script>

<template>
  <div
    role="group"
    :aria-label="label"
    class="flex justify-between gap-4 rounded-xl border bg-surface p-5 shadow-control"
  >
    <div>
      <p class="font-medium">{{ label }}</p>
      <data :value class="mt-2 block text-3xl font-semibold tracking-tight tabular-nums">{{
        value.toLocaleString()
      }}</data>
      <p class="mt-1 text-[0.8125rem] text-muted">{{ note }}</p>
    </div>
    <UiIconTile :icon />
  </div>
</template>
