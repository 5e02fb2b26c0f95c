<script setup lang="ts" generic="Result">
import { ref, watch } from 'vue'
import type { Confirmation } from '@/api/confirmation'
import ConfirmationField from '@/confirmation/ConfirmationField.vue'
import { useConfirmation } from '@/confirmation/useConfirmation'
import UiConfirmButton from '@/ui/UiConfirmButton.vue'

// A UiConfirmButton whose action needs the user's password, or what stands in for it.
const { ofFactors } = defineProps<{
  label: string
  title: string
  description: string
  confirm?: string
  action: (confirmation: Confirmation) => Promise<Result>
  danger?: boolean
  /** The action changes the second factors, so one of those must confirm it. */
  ofFactors?: boolean
}>()
const emit = defineEmits<{ done: [result: Result] }>()
const open = ref(false)
const confirmer = useConfirmation(ofFactors)
watch(open, () => confirmer.choose())
</script>

<template>
  <UiConfirmButton
    v-model:open="open"
    v-bind="{ label, title, description, confirm, danger }"
    :action="() => confirmer.run(action)"
    @done="emit('done', $event)"
  >
    <slot />
    <ConfirmationField :confirmer />
  </UiConfirmButton>
</template>
