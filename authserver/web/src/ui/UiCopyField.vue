<script setup lang="ts">
import { useId } from 'vue'
import UiCopyButton from './UiCopyButton.vue'

defineProps<{ label: string; value: string }>()
const id = useId()
</script>

<template>
  <div>
    <label :for="id" class="mb-1.5 block font-medium">{{ label }}</label>
    <div class="flex gap-2">
      <input :id :value readonly class="control min-w-0 font-mono text-ink!" />
      <UiCopyButton :text="value" :what="label" class="h-10" />
    </div>
  </div>
</template>
