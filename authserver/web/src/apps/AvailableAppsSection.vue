<script setup lang="ts">
import { fetchAvailableApps } from '@/api/apps'
import AppLogo from '@/apps/AppLogo.vue'
import { t } from '@/language/texts'
import { useLoad } from '@/responses/useRequest'
import UiSection from '@/ui/UiSection.vue'

const available = useLoad(fetchAvailableApps)
const hostOf = (address: string) => address.split(/[/?#]/)[2]
</script>

<template>
  <UiSection v-if="available.data?.apps.length" :title="t('apps.open')" stacked>
    <ul class="grid grid-cols-[repeat(auto-fill,minmax(13rem,1fr))] gap-3">
      <li v-for="app in available.data.apps" :key="app.client_id">
        <a :href="app.home_uri" class="flex items-center gap-3 rounded-xl border p-3 hover:bg-canvas">
          <AppLogo :name="app.name" :path="app.logo_path" class="size-10 text-sm" />
          <span class="min-w-0">
            <span class="block truncate font-medium"
              ><bdi>{{ app.name }}</bdi></span
            >
            <span class="block truncate text-[0.8125rem] text-muted">{{ hostOf(app.home_uri) }}</span>
          </span>
        </a>
      </li>
    </ul>
  </UiSection>
</template>
