<script setup lang="ts">
import UiField from '@/ui/UiField.vue'

const code = defineModel<string>({ required: true })
</script>

<template>
  <UiField
    v-model="code"
    label="Six-digit code"
    name="code"
    inputmode="numeric"
    autocomplete="one-time-code"
    autofocus
    class="code-entry"
  />
</template>
