<script setup lang="ts">
import { shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import { createAnyApp, type App, type AppSettings } from '@/api/apps'
import AppForm from '@/apps/form/AppForm.vue'
import { blank, newApi, newApp, toPatch } from '@/apps/form/draft'
import SecretDialog from '@/apps/SecretDialog.vue'
import { t } from '@/language/texts'
import { useLoad } from '@/responses/useRequest'
import UiLoaded from '@/ui/UiLoaded.vue'
import UiSection from '@/ui/UiSection.vue'
import { appPage } from './appPage'
import { fetchOffer } from './offer'

defineProps<{ api?: boolean }>()
const router = useRouter()
const offer = useLoad(fetchOffer)
const created = shallowRef<App>()

const openCreated = () => router.replace(appPage(created.value?.client_id ?? ''))

async function save(settings: AppSettings) {
  created.value = await createAnyApp(toPatch(blank, settings))
  if (!created.value.client_secret) await openCreated()
  return created.value
}
</script>

<template>
  <UiSection :title="t('apps.settings')" :description="api ? t('apps.new_api_lead') : t('apps.new_app_lead')">
    <UiLoaded v-slot="{ data }" :request="offer">
      <AppForm
        :app="api ? newApi : newApp"
        reach="operator"
        :offer="data"
        :submit="api ? t('apps.create_api') : t('apps.create_app')"
        :save
        brief
      />
    </UiLoaded>
    <SecretDialog :app="created" @close="openCreated" />
  </UiSection>
</template>
