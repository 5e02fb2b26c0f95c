<script setup lang="ts">
import { Compass } from '@lucide/vue'
import { shallowRef } from 'vue'
import { useRoute } from 'vue-router'
import {
  deleteOwnApp,
  fetchOwnApps,
  fetchOwnRefusals,
  replaceOwnApp,
  rotateOwnSecret,
  type App,
  type AppSettings,
} from '@/api/apps'
import AppForm from '@/apps/form/AppForm.vue'
import AppSummary from '@/apps/AppSummary.vue'
import CredentialsSection from '@/apps/CredentialsSection.vue'
import DeleteSection from '@/apps/DeleteSection.vue'
import RefusalsSection from '@/apps/RefusalsSection.vue'
import SecretDialog from '@/apps/SecretDialog.vue'
import { t } from '@/language/texts'
import { useLoad } from '@/responses/useRequest'
import { toast } from '@/ui/toasts'
import UiButton from '@/ui/UiButton.vue'
import UiEmptyState from '@/ui/UiEmptyState.vue'
import UiLoaded from '@/ui/UiLoaded.vue'
import UiSection from '@/ui/UiSection.vue'

const id = String(useRoute().params.id)
const app = shallowRef<App>()

const offer = useLoad(async () => {
  const own = await fetchOwnApps()
  app.value = own.apps.find(({ client_id }) => client_id === id)
  return { scopes: own.scopes, groups: [] }
})

async function save(settings: AppSettings) {
  app.value = await replaceOwnApp(id, settings)
  toast.success(t('apps.saved'))
  return app.value
}

const change = (settings: Partial<AppSettings>) => save({ ...(app.value as App), ...settings })
</script>

<template>
  <UiLoaded v-slot="{ data }" :request="offer">
    <template v-if="app">
      <AppSummary :app>
        {{ app.vouched ? t('apps.own_vouched') : t('apps.own_unvouched') }}
      </AppSummary>
      <CredentialsSection :app :rotate="rotateOwnSecret" @rotated="app = $event" />
      <RefusalsSection :app :load="fetchOwnRefusals" :change />
      <UiSection :title="t('apps.settings')" :description="t('apps.own_settings_lead')">
        <AppForm :app reach="owner" :offer="data" :submit="t('apps.save_app')" :save />
      </UiSection>
      <DeleteSection :app :remove="deleteOwnApp" list="/dashboard/developer" />
      <SecretDialog :app @close="app = { ...app, client_secret: undefined }" />
    </template>
    <UiEmptyState v-else :icon="Compass" :title="t('apps.gone')" :description="t('apps.gone_text')">
      <UiButton to="/dashboard/developer">{{ t('apps.show_own') }}</UiButton>
    </UiEmptyState>
  </UiLoaded>
</template>
