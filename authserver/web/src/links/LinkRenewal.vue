<script setup lang="ts">
import { t } from '@/language/texts'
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
    <UiAlert v-if="request.data" tone="success">{{ t('link.renewed') }}</UiAlert>
    <UiField :model-value="email" :label="t('common.email')" name="email" readonly />
    <UiSubmit wide>{{ t('link.renew') }}</UiSubmit>
    <UiButton to="/login" size="large" class="-mt-2">{{ t('common.go_to_login') }}</UiButton>
  </UiForm>
</template>
