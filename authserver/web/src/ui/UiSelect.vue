<script setup lang="ts" generic="Value extends string">
import { ChevronDown } from '@lucide/vue'
import { useId } from 'vue'
import { useFieldError } from './formContext'
import UiFieldError from './UiFieldError.vue'

const { name } = defineProps<{
  label: string
  name: string
  /** Each value with the text to show for it. */
  options: Record<Value, string>
}>()
const value = defineModel<Value>({ required: true })
const id = useId()
const error = useFieldError(name)
</script>

<template>
  <div>
    <label :for="id" class="mb-1.5 block font-medium">{{ label }}</label>
    <div class="relative">
      <select
        :id
        v-model="value"
        :name
        :aria-invalid="Boolean(error)"
        :aria-describedby="`${id}-notes`"
        class="control appearance-none pe-9"
      >
        <option v-for="(text, option) in options" :key="option" :value="option">{{ text }}</option>
      </select>
      <ChevronDown class="pointer-events-none absolute top-3 end-3 text-muted" />
    </div>
    <div :id="`${id}-notes`"><UiFieldError :text="error" /></div>
  </div>
</template>
