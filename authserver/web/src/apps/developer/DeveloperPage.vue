<script setup lang="ts">
import { Code, Plus } from '@lucide/vue'
import { fetchOwnApps } from '@/api/apps'
import AppBadges from '@/apps/AppBadges.vue'
import { config } from '@/config'
import { t } from '@/language/texts'
import { useLoad } from '@/responses/useRequest'
import UiButton from '@/ui/UiButton.vue'
import UiCopyField from '@/ui/UiCopyField.vue'
import UiList from '@/ui/UiList.vue'
import UiLoaded from '@/ui/UiLoaded.vue'
import UiRow from '@/ui/UiRow.vue'
import UiSection from '@/ui/UiSection.vue'

const own = useLoad(fetchOwnApps)
</script>

<template>
  <UiSection :title="t('apps.own')" :description="t('apps.own_lead')" stacked>
    <template #action>
      <UiButton to="/dashboard/developer/new" variant="primary"><Plus />{{ t('route.new_app') }}</UiButton>
    </template>
    <UiLoaded v-slot="{ data }" :request="own">
      <UiList
        v-slot="{ item: app }"
        :items="data.apps"
        :empty="{ icon: Code, title: t('apps.none'), description: t('apps.none_own_text') }"
      >
        <UiRow :title="app.client_name" :icon="Code" :to="`/dashboard/developer/${app.client_id}`">
          <template #badges><AppBadges :app /></template>
          <code>{{ app.client_id }}</code>
        </UiRow>
      </UiList>
    </UiLoaded>
  </UiSection>

  <UiSection :title="t('apps.endpoints')" :description="t('apps.endpoints_lead')">
    <div class="flex flex-col gap-4.5">
      <UiCopyField :label="t('apps.issuer')" :value="config.authserverUrl" />
      <UiCopyField
        :label="t('apps.discovery_url')"
        :value="`${config.authserverUrl}/.well-known/openid-configuration`"
      />
    </div>
  </UiSection>
</template>
