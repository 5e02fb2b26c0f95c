<script setup lang="ts">
import { shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import { createOwnApp, fetchOwnApps, type App, type AppSettings } from '@/api/apps'
import AppForm from '@/apps/form/AppForm.vue'
import { newApp } from '@/apps/form/draft'
import SecretDialog from '@/apps/SecretDialog.vue'
import { t } from '@/language/texts'
import { useLoad } from '@/responses/useRequest'
import UiLoaded from '@/ui/UiLoaded.vue'
import UiSection from '@/ui/UiSection.vue'

const router = useRouter()
const offer = useLoad(async () => ({ scopes: (await fetchOwnApps()).scopes, groups: [] }))
const created = shallowRef<App>()

const openCreated = () => router.replace(`/dashboard/developer/${created.value?.client_id}`)

async function save(settings: AppSettings) {
  created.value = await createOwnApp(settings)
  if (!created.value.client_secret) await openCreated()
  return created.value
}
</script>

<template>
  <UiSection :title="t('apps.settings')" :description="t('apps.new_own_lead')">
    <UiLoaded v-slot="{ data }" :request="offer">
      <AppForm :app="newApp" reach="owner" :offer="data" :submit="t('apps.create_app')" :save brief />
    </UiLoaded>
    <SecretDialog :app="created" @close="openCreated" />
  </UiSection>
</template>
