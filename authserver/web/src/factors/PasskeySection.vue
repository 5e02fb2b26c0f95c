<script setup lang="ts">
import { ref } from 'vue'
import type { Passkey, RecoveryCodes } from '@/api/factors'
import PasswordConfirmButton from '@/password/PasswordConfirmButton.vue'
import UiField from '@/ui/UiField.vue'
import UiList from '@/ui/UiList.vue'
import UiSection from '@/ui/UiSection.vue'
import PasskeyRow from './PasskeyRow.vue'
import { createPasskey, passkeysWork } from './passkeys'

defineProps<{ passkeys: Passkey[] }>()
const emit = defineEmits<{ changed: [answer?: RecoveryCodes] }>()
const name = ref('')

async function add(password: string) {
  emit('changed', await createPasskey(name.value, password))
  name.value = ''
}
</script>

<template>
  <UiSection
    title="Passkeys"
    description="Log in with your fingerprint, face or screen lock. Once you have one, your password alone is no longer enough."
  >
    <div class="flex h-full flex-col items-start justify-center gap-3 lg:items-end">
      <UiList v-slot="{ item: passkey }" :items="passkeys" class="w-full">
        <PasskeyRow :key="passkey.id" :passkey @changed="emit('changed')" />
      </UiList>
      <PasswordConfirmButton
        v-if="passkeysWork()"
        label="Add passkey"
        title="Add a passkey"
        description="Your browser will ask where to keep it."
        :action="add"
      >
        <UiField
          v-model="name"
          label="Name"
          name="name"
          placeholder="My laptop"
          maxlength="255"
          autocomplete="off"
        />
      </PasswordConfirmButton>
      <p v-else class="text-muted">This browser cannot make passkeys.</p>
    </div>
  </UiSection>
</template>
