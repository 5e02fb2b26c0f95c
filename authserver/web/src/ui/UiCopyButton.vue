<script setup lang="ts">
import { Check, Copy, X } from '@lucide/vue'
import { ref } from 'vue'
import UiButton from './UiButton.vue'

const { text } = defineProps<{ text: string; what: string }>()
// It reports on itself, because a toast would be hidden behind an open dialog.
const icons = { Copy, Copied: Check, 'Not copied': X }
const state = ref<keyof typeof icons>('Copy')

async function copy() {
  try {
    await navigator.clipboard.writeText(text)
    state.value = 'Copied'
  } catch {
    state.value = 'Not copied'
  }
  setTimeout(() => (state.value = 'Copy'), 2500)
}
</script>

<template>
  <UiButton aria-live="polite" @click="copy">
    <component :is="icons[state]" />{{ state }}<span class="sr-only">{{ ` ${what}` }}</span>
  </UiButton>
</template>
