<script setup lang="ts">
import { tones, type Tone } from './tones'

const { tone = 'neutral' } = defineProps<{ tone?: Tone }>()
</script>

<template>
  <span
    class="inline-flex shrink-0 items-center gap-1 rounded-full px-2 py-0.5 text-xs font-medium *:[svg]:size-3"
    :class="[tones[tone].text, tones[tone].fill]"
  >
    <slot />
  </span>
</template>
