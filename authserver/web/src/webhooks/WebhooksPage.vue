<script setup lang="ts">
import { Plus, Webhook as WebhookIcon } from '@lucide/vue'
import { reactive, ref } from 'vue'
import { useRouter } from 'vue-router'
import { createWebhook, fetchWebhooks, type WebhookSettings } from '@/api/webhooks'
import { t } from '@/language/texts'
import { useLoad, useRequest } from '@/responses/useRequest'
import UiButton from '@/ui/UiButton.vue'
import UiConfirmDialog from '@/ui/UiConfirmDialog.vue'
import UiList from '@/ui/UiList.vue'
import UiLoaded from '@/ui/UiLoaded.vue'
import UiRow from '@/ui/UiRow.vue'
import WebhookBadges from './WebhookBadges.vue'
import WebhookFields from './WebhookFields.vue'
import WebhookSecretDialog from './WebhookSecretDialog.vue'

const router = useRouter()
const list = useLoad(fetchWebhooks)
const adding = ref(false)
const draft = reactive<WebhookSettings>({ url: '', events: [] })
const create = useRequest(() => createWebhook(draft))

const openCreated = () => router.push(`/admin/webhooks/${create.data?.id}`)
</script>

<template>
  <UiButton variant="primary" class="self-start" @click="adding = true"
    ><Plus />{{ t('webhooks.new') }}</UiButton
  >
  <UiLoaded v-slot="{ data }" :request="list">
    <UiList
      v-slot="{ item: webhook }"
      :items="data.webhooks"
      :empty="{ icon: WebhookIcon, title: t('webhooks.none'), description: t('webhooks.none_hint') }"
    >
      <UiRow :title="webhook.url" :icon="WebhookIcon" :to="`/admin/webhooks/${webhook.id}`">
        <template #badges><WebhookBadges :webhook /></template>
        {{ webhook.events.join(', ') || t('webhooks.all_events') }}
      </UiRow>
    </UiList>
  </UiLoaded>
  <UiConfirmDialog
    v-model:open="adding"
    :title="t('webhooks.new')"
    :description="t('webhooks.new_hint')"
    :confirm="t('webhooks.create')"
    :request="create"
  >
    <WebhookFields v-model:url="draft.url" v-model:events="draft.events" />
  </UiConfirmDialog>
  <WebhookSecretDialog :secret="create.data?.secret" @close="openCreated" />
</template>
