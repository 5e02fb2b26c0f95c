<script setup lang="ts">
import { useRequest } from '@/responses/useRequest'
import UiAlert from '@/ui/UiAlert.vue'
import UiButton from '@/ui/UiButton.vue'
import UiField from '@/ui/UiField.vue'
import UiForm from '@/ui/UiForm.vue'
import UiSubmit from '@/ui/UiSubmit.vue'

const { email, send } = defineProps<{ email: string; send: (email: string) => Promise<unknown> }>()
const request = useRequest(() => send(email))
</script>

<template>
  <UiForm :request>
    <UiAlert v-if="request.data" tone="success"
      >If this address has an account, a new mail is on its way.</UiAlert
    >
    <UiField :model-value="email" label="Email" name="email" readonly />
    <UiSubmit wide>Send a new link</UiSubmit>
    <UiButton to="/login" size="large" class="-mt-2">Go to login</UiButton>
  </UiForm>
</template>
