<script setup lang="ts">
import { Check } from '@lucide/vue'
import { ref, shallowRef } from 'vue'
import { confirmTotp, removeTotp, startTotp, type RecoveryCodes, type TotpSecret } from '@/api/factors'
import PasswordConfirmButton from '@/password/PasswordConfirmButton.vue'
import { useRequest } from '@/responses/useRequest'
import UiBadge from '@/ui/UiBadge.vue'
import UiConfirmDialog from '@/ui/UiConfirmDialog.vue'
import UiCopyField from '@/ui/UiCopyField.vue'
import UiSection from '@/ui/UiSection.vue'
import QrCode from './QrCode.vue'
import TotpField from './TotpField.vue'

defineProps<{ enabled: boolean }>()
const emit = defineEmits<{ changed: [answer?: RecoveryCodes] }>()
const pending = shallowRef<TotpSecret>()
const code = ref('')
const confirmation = useRequest(async () => emit('changed', await confirmTotp(code.value)))

function forgetSecret() {
  pending.value = undefined
  code.value = ''
}
</script>

<template>
  <UiSection
    title="Authenticator app"
    description="After your password, enter a code from an app on your phone."
  >
    <div class="flex h-full flex-wrap items-center gap-2 lg:justify-end">
      <UiBadge v-if="enabled" tone="success" class="mr-auto"><Check />On</UiBadge>
      <PasswordConfirmButton
        :label="enabled ? 'Change app' : 'Set up'"
        title="Set up an authenticator app"
        description="Enter your password to get the QR code."
        confirm="Continue"
        :action="startTotp"
        @done="pending = $event"
      />
      <PasswordConfirmButton
        v-if="enabled"
        label="Turn off"
        title="Turn off the authenticator app?"
        description="Its codes will no longer log you in."
        :action="removeTotp"
        danger
        @done="emit('changed')"
      />
    </div>
    <UiConfirmDialog
      :open="Boolean(pending)"
      title="Scan this with your app"
      description="Then enter the code that it shows."
      confirm="Turn on"
      :request="confirmation"
      @update:open="forgetSecret"
    >
      <template v-if="pending">
        <QrCode :text="pending.uri" class="self-center" />
        <UiCopyField label="Setup key" :value="pending.secret" />
        <TotpField v-model="code" />
      </template>
    </UiConfirmDialog>
  </UiSection>
</template>
