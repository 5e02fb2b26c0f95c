<script setup lang="ts">
import { ref, watch } from 'vue'
import { deleteAccount } from '@/api/profile'
import CurrentPasswordField from '@/password/CurrentPasswordField.vue'
import { rememberedEmail } from '@/preferences/consent'
import { useRequest } from '@/responses/useRequest'
import { useSession } from '@/session/useSession'
import { toast } from '@/ui/toasts'
import UiButton from '@/ui/UiButton.vue'
import UiConfirmDialog from '@/ui/UiConfirmDialog.vue'
import UiSection from '@/ui/UiSection.vue'

const session = useSession()
const confirming = ref(false)
const password = ref('')
watch(confirming, () => (password.value = ''))

const request = useRequest(async () => {
  await deleteAccount(password.value)
  rememberedEmail.value = ''
  await session.end('/')
  toast.success('Your account was deleted.')
})
</script>

<template>
  <UiSection
    title="Delete account"
    description="Removes your profile, your picture and everything else we hold about you."
    danger
  >
    <div class="flex h-full items-center lg:justify-end">
      <UiButton class="text-danger" @click="confirming = true">Delete account…</UiButton>
    </div>
    <UiConfirmDialog
      v-model:open="confirming"
      title="Delete your account?"
      description="This cannot be undone. Enter your password to confirm."
      confirm="Delete account"
      :request
      danger
    >
      <CurrentPasswordField v-model="password" />
    </UiConfirmDialog>
  </UiSection>
</template>
