<script setup lang="ts">
import { Plus, Tags } from '@lucide/vue'
import { ref } from 'vue'
import { useRouter } from 'vue-router'
import { createGroup, searchGroups } from '@/api/groups'
import { t } from '@/language/texts'
import { useRequest } from '@/responses/useRequest'
import { useFilter } from '@/router/useFilter'
import UiButton from '@/ui/UiButton.vue'
import UiConfirmDialog from '@/ui/UiConfirmDialog.vue'
import UiField from '@/ui/UiField.vue'
import UiPagedList from '@/ui/UiPagedList.vue'
import UiRow from '@/ui/UiRow.vue'
import { groupPage, groupSize } from './groups'

const router = useRouter()
const { draft, applied, key } = useFilter('q')
const fetchPage = (after?: string) => searchGroups(applied.value.q, after)

const open = ref(false)
const name = ref('')
const request = useRequest(async () => router.push(groupPage((await createGroup(name.value)).group.name)))
</script>

<template>
  <div class="flex flex-wrap items-end gap-3">
    <div class="grow basis-48">
      <UiField v-model="draft.q" :label="t('common.search')" name="q" type="search" optional />
    </div>
    <UiButton variant="primary" size="large" @click="open = true"><Plus />{{ t('groups.new') }}</UiButton>
  </div>
  <UiPagedList
    v-slot="{ item: group }"
    :key
    :fetch-page
    of="groups"
    :empty="{
      icon: Tags,
      title: applied.q ? t('groups.none_found') : t('groups.none_yet'),
      description: t('groups.none_text'),
    }"
  >
    <UiRow :title="group.name" :icon="Tags" :to="groupPage(group.name)">{{ groupSize(group) }}</UiRow>
  </UiPagedList>
  <UiConfirmDialog
    v-model:open="open"
    :title="t('groups.new')"
    :description="t('groups.new_text')"
    :confirm="t('groups.create')"
    :request
  >
    <UiField
      v-model="name"
      :label="t('common.name')"
      name="name"
      :hint="t('groups.name_hint')"
      autocomplete="off"
      autocapitalize="none"
    />
  </UiConfirmDialog>
</template>
