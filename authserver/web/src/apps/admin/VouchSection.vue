<script setup lang="ts">
import { computed } from 'vue'
import type { App, AppPatch } from '@/api/apps'
import { t } from '@/language/texts'
import UiConfirmButton from '@/ui/UiConfirmButton.vue'
import UiSection from '@/ui/UiSection.vue'

const { app, change } = defineProps<{ app: App; change: (patch: AppPatch) => Promise<unknown> }>()

// Sent along, so that the admin's word covers what they saw, and not what the owner has entered since.
const checked = computed(() => ({
  client_name: app.client_name,
  redirect_uris: app.redirect_uris ?? [],
  post_logout_redirect_uris: app.post_logout_redirect_uris ?? [],
}))
const addresses = computed(
  () => new Set([...checked.value.redirect_uris, ...checked.value.post_logout_redirect_uris]),
)
</script>

<template>
  <UiSection :title="t('vouch.title')" :description="app.vouched ? t('vouch.on') : t('vouch.off')" single>
    <UiConfirmButton
      v-if="app.vouched"
      :label="t('vouch.stop')"
      :title="t('vouch.stop_title')"
      :description="t('vouch.stop_text')"
      :action="() => change({ vouched: false })"
    />
    <UiConfirmButton
      v-else
      :label="t('vouch.start')"
      :title="t('vouch.start_title')"
      :description="t('vouch.start_text')"
      :action="() => change({ vouched: true, ...checked })"
    >
      <div class="flex flex-col gap-1.5 rounded-lg bg-sunken p-3">
        <bdi class="font-medium wrap-anywhere">{{ app.client_name }}</bdi>
        <code v-for="address in addresses" :key="address" dir="ltr" class="text-[0.8125rem] break-all">
          {{ address }}
        </code>
      </div>
    </UiConfirmButton>
  </UiSection>
</template>
