<script setup lang="ts">
import { t } from '@/language/texts'
import UiField from '@/ui/UiField.vue'

const code = defineModel<string>({ required: true })
</script>

<template>
  <UiField
    v-model="code"
    :label="t('recovery.field')"
    name="code"
    autocomplete="off"
    spellcheck="false"
    autofocus
    class="code-entry"
  />
</template>
