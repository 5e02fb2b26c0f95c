<script setup lang="ts">
import { Blocks } from '@lucide/vue'
import { fetchAllApps } from '@/api/apps'
import UiEmptyState from '@/ui/UiEmptyState.vue'
import UiPagedList from '@/ui/UiPagedList.vue'
import AppRow from './AppRow.vue'
</script>

<template>
  <UiPagedList :fetch-page="fetchAllApps" of="apps">
    <template #default="{ item: app, remove }"
      ><AppRow :key="app.client_id" :app @deleted="remove"
    /></template>
    <template #empty>
      <UiEmptyState :icon="Blocks" title="No apps" description="Nobody has registered one yet." />
    </template>
  </UiPagedList>
</template>
