<script setup lang="ts">
import { reactive } from 'vue'
import { changeWebhook, type Webhook } from '@/api/webhooks'
import { t } from '@/language/texts'
import { useRequest } from '@/responses/useRequest'
import { toast } from '@/ui/toasts'
import UiForm from '@/ui/UiForm.vue'
import UiSubmit from '@/ui/UiSubmit.vue'
import WebhookFields from './WebhookFields.vue'

const { webhook } = defineProps<{ webhook: Webhook }>()
const emit = defineEmits<{ saved: [] }>()
const draft = reactive({ url: webhook.url, events: webhook.events })
const save = useRequest(async () => {
  await changeWebhook(webhook.id, draft)
  toast.success(t('webhooks.saved'))
})
</script>

<template>
  <UiForm :request="save" @success="emit('saved')">
    <WebhookFields v-model:url="draft.url" v-model:events="draft.events" />
    <UiSubmit>{{ t('common.save') }}</UiSubmit>
  </UiForm>
</template>
