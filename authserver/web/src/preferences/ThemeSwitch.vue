<script setup lang="ts">
import { Monitor, Moon, Sun } from '@lucide/vue'
import { theme } from './theme'

const options = [
  { value: 'system', label: 'Follow the system', icon: Monitor },
  { value: 'bright', label: 'Bright mode', icon: Sun },
  { value: 'dark', label: 'Dark mode', icon: Moon },
] as const
</script>

<template>
  <div role="group" aria-label="Theme" class="flex shrink-0 rounded-full bg-ink/6 p-0.5">
    <button
      v-for="option in options"
      :key="option.value"
      type="button"
      :title="option.label"
      :aria-label="option.label"
      :aria-pressed="theme === option.value"
      class="grid size-7 place-items-center rounded-full text-muted hover:text-ink aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-control aria-pressed:ring-1 aria-pressed:ring-line-strong"
      @click="theme = option.value"
    >
      <component :is="option.icon" class="size-3.5" />
    </button>
  </div>
</template>
