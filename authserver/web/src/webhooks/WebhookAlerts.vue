<script setup lang="ts">
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import { fetchWebhooks } from '@/api/webhooks'
import { t } from '@/language/texts'
import { useLoad } from '@/responses/useRequest'
import UiAlert from '@/ui/UiAlert.vue'

const list = useLoad(fetchWebhooks)
const neglected = computed(() => list.data?.webhooks.filter(({ enabled, failed }) => !enabled || failed > 0))
</script>

<template>
  <UiAlert v-for="{ id, url, enabled, waiting, failed } in neglected" :key="id" tone="warning">
    {{
      enabled
        ? t('webhooks.alert_failed', { count: failed })
        : t('webhooks.alert_off', { count: waiting + failed })
    }}
    <RouterLink :to="`/admin/webhooks/${id}`" class="link wrap-anywhere">{{ url }}</RouterLink>
  </UiAlert>
</template>
