<script setup lang="ts">
import { replaceRecoveryCodes, type RecoveryCodes } from '@/api/factors'
import PasswordConfirmButton from '@/password/PasswordConfirmButton.vue'
import UiBadge from '@/ui/UiBadge.vue'
import UiSection from '@/ui/UiSection.vue'

defineProps<{ left: number }>()
const emit = defineEmits<{ changed: [answer: RecoveryCodes] }>()
</script>

<template>
  <UiSection title="Recovery codes" description="Your way in if you lose your passkeys and your phone.">
    <div class="flex h-full items-center justify-between gap-2">
      <UiBadge :tone="left > 2 ? 'neutral' : 'warning'">{{ left }} left</UiBadge>
      <PasswordConfirmButton
        label="Get new codes"
        title="Replace your recovery codes?"
        description="The ones that you have now stop working."
        :action="replaceRecoveryCodes"
        @done="emit('changed', $event)"
      />
    </div>
  </UiSection>
</template>
