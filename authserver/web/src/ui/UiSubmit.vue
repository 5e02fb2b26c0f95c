<script setup lang="ts">
import { inject } from 'vue'
import { formKey } from './formContext'
import UiButton, { type ButtonVariant } from './UiButton.vue'

const { variant = 'primary' } = defineProps<{ variant?: ButtonVariant; wide?: boolean }>()
const form = inject(formKey)
</script>

<template>
  <UiButton
    type="submit"
    :variant
    :size="wide ? 'wide' : 'medium'"
    :class="wide ? 'mt-1' : 'self-start'"
    :loading="form?.request().loading"
    :disabled="Boolean(form?.request().secondsToWait)"
  >
    <slot />
  </UiButton>
</template>
