<script setup lang="ts">
import { tones, type Tone } from './tones'

const { tone = 'info' } = defineProps<{ tone?: Tone }>()
</script>

<template>
  <div
    :role="tone === 'danger' || tone === 'warning' ? 'alert' : 'status'"
    class="flex gap-2.5 rounded-lg border border-current/15 px-3.5 py-3"
    :class="[tones[tone].text, tones[tone].fill]"
  >
    <component :is="tones[tone].icon" class="mt-0.5" />
    <div class="min-w-0 flex-1 text-ink"><slot /></div>
  </div>
</template>
