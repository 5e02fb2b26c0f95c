<script setup lang="ts">
import { Send } from '@lucide/vue'
import { fetchDeliveries, replay, type Webhook } from '@/api/webhooks'
import { t } from '@/language/texts'
import { useLoad } from '@/responses/useRequest'
import UiButton from '@/ui/UiButton.vue'
import UiList from '@/ui/UiList.vue'
import UiLoaded from '@/ui/UiLoaded.vue'
import ActionButton from './ActionButton.vue'
import DeliveryRow from './DeliveryRow.vue'
import { useRefresh } from './useRefresh'

const { webhook, state } = defineProps<{ webhook: Webhook; state?: string }>()

// Unlike a UiPagedList, this reads again what it shows, since deliveries change while one watches.
let pagesWanted = 1
const list = useLoad(async () => {
  let { deliveries, next } = await fetchDeliveries(webhook.id, state)
  for (let pages = 1; next && pages < pagesWanted; pages++) {
    const page = await fetchDeliveries(webhook.id, state, next)
    deliveries = [...deliveries, ...page.deliveries]
    next = page.next
  }
  return { deliveries, next }
})
// Rows hold still for someone who has gone further back.
useRefresh(list, () => pagesWanted === 1)

function showMore() {
  pagesWanted++
  void list.run()
}
</script>

<template>
  <UiLoaded v-slot="{ data }" :request="list">
    <UiList
      v-slot="{ item: delivery }"
      :items="data.deliveries"
      :empty="{
        icon: Send,
        title: t('webhooks.no_deliveries'),
        description: t('webhooks.no_deliveries_hint'),
      }"
    >
      <DeliveryRow :key="delivery.id" :delivery>
        <template v-if="webhook.enabled && delivery.state !== 'delivered' && delivery.attempted_at" #default>
          <ActionButton
            :success="t('webhooks.replayed')"
            :action="() => replay(webhook.id, delivery.id)"
            @done="list.run"
          >
            {{ t('webhooks.replay') }}
          </ActionButton>
        </template>
      </DeliveryRow>
    </UiList>
    <UiButton v-if="data.next" class="self-center" @click="showMore">{{ t('webhooks.show_more') }}</UiButton>
  </UiLoaded>
</template>
