<script setup lang="ts">
import { t } from '@/language/texts'
import UiField from '@/ui/UiField.vue'

// Takes the code of an authenticator app, or a recovery code.
defineProps<{ method: 'totp' | 'recovery_code' }>()
const code = defineModel<string>({ required: true })
const attributes = {
  totp: { inputmode: 'numeric', autocomplete: 'one-time-code' },
  recovery_code: { autocomplete: 'off', spellcheck: false },
}
</script>

<template>
  <UiField
    v-model="code"
    :label="method === 'totp' ? t('totp.field') : t('recovery.field')"
    name="code"
    autofocus
    class="code-entry"
    v-bind="attributes[method]"
  />
</template>
