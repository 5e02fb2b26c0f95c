<script setup lang="ts">
import { Blocks, SearchX } from '@lucide/vue'
import { fetchAllApps } from '@/api/apps'
import UiEmptyState from '@/ui/UiEmptyState.vue'
import UiField from '@/ui/UiField.vue'
import UiPagedList from '@/ui/UiPagedList.vue'
import AppRow from './AppRow.vue'
import { useFilter } from './useFilter'

const { draft, applied, key } = useFilter('q')
const fetchPage = (after?: string) => fetchAllApps(applied.value, after)
</script>

<template>
  <UiField
    v-model="draft.q"
    label="Search"
    name="q"
    type="search"
    placeholder="Name, client ID or address"
    optional
  />
  <UiPagedList :key :fetch-page of="apps">
    <template #default="{ item: app, remove }"
      ><AppRow :key="app.client_id" :app @deleted="remove"
    /></template>
    <template #empty>
      <UiEmptyState
        v-if="applied.q"
        :icon="SearchX"
        title="No app found"
        description="Try a part of the name."
      />
      <UiEmptyState v-else :icon="Blocks" title="No apps" description="Nobody has registered one yet." />
    </template>
  </UiPagedList>
</template>
