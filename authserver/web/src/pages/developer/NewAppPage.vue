<script setup lang="ts">
import { shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import { createApp, fetchOwnApps, type App, type AppMetadata } from '@/api/apps'
import { useLoad } from '@/responses/useRequest'
import UiLoaded from '@/ui/UiLoaded.vue'
import UiSection from '@/ui/UiSection.vue'
import AppForm from './AppForm.vue'
import { newApp } from './draft'
import SecretDialog from './SecretDialog.vue'

const router = useRouter()
const own = useLoad(fetchOwnApps)
const created = shallowRef<App>()

const openCreated = () => router.replace(`/dashboard/developer/${created.value?.client_id}`)

async function save(metadata: AppMetadata) {
  created.value = await createApp(metadata)
  if (!created.value.client_secret) await openCreated()
}
</script>

<template>
  <UiSection title="Settings" description="A name and a redirect URI are enough for most apps.">
    <UiLoaded v-slot="{ data }" :request="own">
      <AppForm :app="newApp" :scopes="data.scopes" submit="Create app" :save />
    </UiLoaded>
    <SecretDialog :app="created" @close="openCreated" />
  </UiSection>
</template>
