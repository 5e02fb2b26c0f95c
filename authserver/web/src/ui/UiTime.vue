<script setup lang="ts">
const { at, dateOnly } = defineProps<{ at: string; dateOnly?: boolean }>()
const text = () =>
  new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: dateOnly ? undefined : 'short' })
</script>

<template>
  <time :datetime="at">{{ text() }}</time>
</template>
