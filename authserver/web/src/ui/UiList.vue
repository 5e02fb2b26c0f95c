<script setup lang="ts" generic="Item">
import UiEmptyState, { type EmptyState } from './UiEmptyState.vue'

// A list of UiRows, or its `empty` state. A row with state of its own needs a key.
defineProps<{ items: Item[]; empty?: EmptyState }>()
</script>

<template>
  <ul v-if="items.length > 0" class="divide-y rounded-xl border bg-surface">
    <template v-for="item in items"><slot :item /></template>
  </ul>
  <div v-else-if="empty" class="rounded-xl border border-dashed border-line-strong">
    <UiEmptyState v-bind="empty" />
  </div>
</template>
