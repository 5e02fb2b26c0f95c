<script setup lang="ts">
import { replaceRecoveryCodes, type RecoveryCodes } from '@/api/factors'
import { t } from '@/language/texts'
import PasswordConfirmButton from '@/password/PasswordConfirmButton.vue'
import UiBadge from '@/ui/UiBadge.vue'
import UiSection from '@/ui/UiSection.vue'

defineProps<{ left: number }>()
const emit = defineEmits<{ changed: [answer: RecoveryCodes] }>()
</script>

<template>
  <UiSection :title="t('recovery.title')" :description="t('recovery.lead')">
    <div class="flex h-full items-center justify-between gap-2">
      <UiBadge :tone="left > 2 ? 'neutral' : 'warning'">{{ t('recovery.left', { count: left }) }}</UiBadge>
      <PasswordConfirmButton
        of-factors
        :label="t('recovery.replace')"
        :title="t('recovery.replace_title')"
        :description="t('recovery.replace_text')"
        :action="replaceRecoveryCodes"
        @done="emit('changed', $event)"
      />
    </div>
  </UiSection>
</template>
