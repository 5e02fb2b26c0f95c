<script setup lang="ts">
import type { Component } from 'vue'
import { RouterLink } from 'vue-router'
import { formatNumber } from '@/language/texts'

defineProps<{ label: string; value: number; icon: Component; to: string }>()
</script>

<template>
  <div
    role="group"
    :aria-label="label"
    class="relative rounded-xl border bg-surface p-4 shadow-control hover:border-line-strong sm:p-5"
  >
    <RouterLink
      :to
      class="flex items-center justify-between gap-2 rounded-sm font-medium after:absolute after:inset-0"
    >
      {{ label }}<component :is="icon" class="text-accent" />
    </RouterLink>
    <data :value class="mt-2 block text-2xl font-semibold tracking-tight tabular-nums sm:text-3xl">{{
      formatNumber(value)
    }}</data>
  </div>
</template>
