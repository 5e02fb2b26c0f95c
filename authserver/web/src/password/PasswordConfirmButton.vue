<script setup lang="ts" generic="Result">
import { ref, watch } from 'vue'
import UiConfirmButton from '@/ui/UiConfirmButton.vue'
import CurrentPasswordField from './CurrentPasswordField.vue'

// A UiConfirmButton whose action needs the user's password.
defineProps<{
  label: string
  title: string
  description: string
  confirm?: string
  action: (password: string) => Promise<Result>
  danger?: boolean
}>()
const emit = defineEmits<{ done: [result: Result] }>()
const open = ref(false)
const password = ref('')
watch(open, () => (password.value = ''))
</script>

<template>
  <UiConfirmButton
    v-model:open="open"
    v-bind="{ label, title, description, confirm, danger }"
    :action="() => action(password)"
    @done="emit('done', $event)"
  >
    <slot />
    <CurrentPasswordField v-model="password" />
  </UiConfirmButton>
</template>
