<script setup lang="ts" generic="Key extends string, Item">
import { shallowRef } from 'vue'
import type { Paged } from '@/api/http'
import { t } from '@/language/texts'
import { useLoad } from '@/responses/useRequest'
import UiButton from './UiButton.vue'
import type { EmptyState } from './UiEmptyState.vue'
import UiFailure from './UiFailure.vue'
import UiList from './UiList.vue'
import UiLoaded from './UiLoaded.vue'

// A UiList that loads a page at a time. Change its key to start again, as after a change of filter.
const { fetchPage, of } = defineProps<{
  fetchPage: (after?: string) => Promise<Paged<Key, Item>>
  /** The member of a page that holds its items. */
  of: Key
  empty: EmptyState
}>()
const items = shallowRef<Item[]>([])
const next = shallowRef<string | null>(null)

const pages = useLoad(async () => {
  const page = await fetchPage(next.value ?? undefined)
  items.value = [...items.value, ...page[of]]
  next.value = page.next
  return page
})

const remove = (gone: Item) => (items.value = items.value.filter((item) => item !== gone))
</script>

<template>
  <UiLoaded v-if="!pages.data" :request="pages" />
  <template v-else>
    <UiList v-slot="{ item }" :items :empty="next ? undefined : empty">
      <slot :item :remove="() => remove(item)" />
    </UiList>
    <UiFailure :request="pages" />
    <UiButton v-if="next" class="self-center" :loading="pages.loading" @click="pages.run">{{
      t('ui.show_more')
    }}</UiButton>
  </template>
</template>
