<script setup lang="ts">
import { ref } from 'vue'
import { changeName } from '@/api/profile'
import { useRequest } from '@/responses/useRequest'
import { useUserStore } from '@/session/userStore'
import { toast } from '@/ui/toasts'
import UiField from '@/ui/UiField.vue'
import UiForm from '@/ui/UiForm.vue'
import UiSection from '@/ui/UiSection.vue'
import UiSubmit from '@/ui/UiSubmit.vue'

const store = useUserStore()
const name = ref(store.user?.name ?? '')

const request = useRequest(async () => {
  await changeName(name.value)
  await store.setSession()
  toast.success('Your name was changed.')
})
</script>

<template>
  <UiSection title="Your name" description="Whatever you like to be called.">
    <UiForm :request>
      <UiField v-model="name" label="Name" name="name" autocomplete="name" />
      <UiSubmit>Save name</UiSubmit>
    </UiForm>
  </UiSection>
</template>
