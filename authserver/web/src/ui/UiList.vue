<script setup lang="ts" generic="Item">
// A list of UiRows, or the `empty` slot. A row with state of its own needs a key.
defineProps<{ items: Item[] }>()
</script>

<template>
  <ul v-if="items.length > 0" class="divide-y rounded-xl border bg-surface">
    <template v-for="item in items"><slot :item /></template>
  </ul>
  <div v-else-if="$slots.empty" class="rounded-xl border border-dashed border-line-strong">
    <slot name="empty" />
  </div>
</template>
