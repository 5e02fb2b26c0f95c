<script setup lang="ts">
import { Compass } from '@lucide/vue'
import { shallowRef } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { changeApp, deleteOwnApp, fetchOwnApps, type App, type AppMetadata } from '@/api/apps'
import { useLoad } from '@/responses/useRequest'
import { toast } from '@/ui/toasts'
import UiButton from '@/ui/UiButton.vue'
import UiConfirmButton from '@/ui/UiConfirmButton.vue'
import UiEmptyState from '@/ui/UiEmptyState.vue'
import UiLoaded from '@/ui/UiLoaded.vue'
import UiSection from '@/ui/UiSection.vue'
import AppForm from './AppForm.vue'
import CredentialsSection from './CredentialsSection.vue'
import SecretDialog from './SecretDialog.vue'

const id = String(useRoute().params.id)
const router = useRouter()
const app = shallowRef<App>()

const scopes = useLoad(async () => {
  const own = await fetchOwnApps()
  app.value = own.apps.find(({ client_id }) => client_id === id)
  return own.scopes
})

async function save(metadata: AppMetadata) {
  app.value = await changeApp(id, metadata)
  toast.success('Your app was saved.')
}

function forgetSecret() {
  app.value &&= { ...app.value, client_secret: undefined }
}

async function leave() {
  await router.replace('/dashboard/developer')
  toast.success('Your app was deleted.')
}
</script>

<template>
  <UiLoaded v-slot="{ data }" :request="scopes">
    <template v-if="app">
      <CredentialsSection :app @rotated="app = $event" />
      <UiSection title="Settings" description="Changes apply to the next sign-in.">
        <AppForm :app :scopes="data" submit="Save app" :save />
      </UiSection>
      <UiSection title="Delete app" description="Everyone who uses it is signed out of it." danger>
        <div class="flex h-full items-center lg:justify-end">
          <UiConfirmButton
            label="Delete app"
            title="Delete this app?"
            :description="`${app.client_name} and all its tokens stop working. This cannot be undone.`"
            :action="() => deleteOwnApp(id)"
            danger
            @done="leave"
          />
        </div>
      </UiSection>
      <SecretDialog :app @close="forgetSecret" />
    </template>
    <UiEmptyState v-else :icon="Compass" title="No such app" description="It may have been deleted.">
      <UiButton to="/dashboard/developer">Show your apps</UiButton>
    </UiEmptyState>
  </UiLoaded>
</template>
