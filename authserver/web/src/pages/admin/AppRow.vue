<script setup lang="ts">
import { Blocks } from '@lucide/vue'
import { ref } from 'vue'
import { RouterLink } from 'vue-router'
import { deleteAnyApp, exemptFromPkce, type App } from '@/api/apps'
import UiBadge from '@/ui/UiBadge.vue'
import UiConfirmButton from '@/ui/UiConfirmButton.vue'
import UiRow from '@/ui/UiRow.vue'
import UiTime from '@/ui/UiTime.vue'

const { app } = defineProps<{ app: App }>()
const emit = defineEmits<{ deleted: [] }>()
const exempt = ref(app.pkce_exempt)
const isPublic = app.token_endpoint_auth_method === 'none'

const origins: Record<App['origin'], string> = {
  command: 'Registered by command',
  file: 'From the clients file',
  developer: 'Registered by a user',
  dynamic: 'Registered itself',
}
</script>

<template>
  <UiRow :title="app.client_name" :icon="Blocks">
    <template #badges>
      <UiBadge v-if="app.first_party" tone="info">First-party</UiBadge>
      <UiBadge v-if="app.resource">API</UiBadge>
      <UiBadge v-if="isPublic">Public</UiBadge>
      <UiBadge v-if="exempt" tone="warning">No PKCE</UiBadge>
    </template>
    <code class="block">{{ app.client_id }}</code>
    <p class="line-clamp-2">{{ app.resource ?? app.redirect_uris?.join(', ') }}</p>
    <RouterLink v-if="app.owner_id" :to="`/admin/users/${app.owner_id}`" class="link">
      {{ origins[app.origin] }}
    </RouterLink>
    <template v-else>{{ origins[app.origin] }}</template>
    · <UiTime :at="app.created_at" date-only />
    <template v-if="app.origin !== 'file'" #actions>
      <UiConfirmButton
        v-if="!isPublic && app.grant_types?.includes('authorization_code')"
        :label="exempt ? 'Require PKCE' : 'Exempt from PKCE'"
        :title="exempt ? 'Require PKCE again?' : 'Exempt this app from PKCE?'"
        :description="
          exempt
            ? `Sign-ins to ${app.client_name} will fail unless it sends a code challenge.`
            : `PKCE makes a stolen code useless. Exempt ${app.client_name} only if its library cannot send it.`
        "
        :action="() => exemptFromPkce(app.client_id, !exempt)"
        @done="exempt = $event.pkce_exempt"
      />
      <UiConfirmButton
        label="Delete"
        title="Delete this app?"
        :description="`${app.client_name} and all its tokens stop working. This cannot be undone.`"
        :action="() => deleteAnyApp(app.client_id)"
        danger
        @done="emit('deleted')"
      />
    </template>
  </UiRow>
</template>
