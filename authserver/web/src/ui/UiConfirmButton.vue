<script setup lang="ts" generic="Result">
import { useRequest } from '@/responses/useRequest'
import UiButton from './UiButton.vue'
import UiConfirmDialog from './UiConfirmDialog.vue'

// A button that asks before it acts. Fields for the dialog go in the slot.
const { action } = defineProps<{
  label: string
  title: string
  description: string
  /** The dialog's button, if it says more than `label`. */
  confirm?: string
  action: () => Promise<Result>
  danger?: boolean
}>()
const emit = defineEmits<{ done: [result: Result] }>()
const open = defineModel<boolean>('open', { default: false })
const request = useRequest(async () => emit('done', await action()))
</script>

<template>
  <UiButton size="small" :class="{ 'text-danger': danger }" @click="open = true">{{ label }}</UiButton>
  <UiConfirmDialog v-model:open="open" :title :description :confirm="confirm ?? label" :request :danger>
    <slot />
  </UiConfirmDialog>
</template>
