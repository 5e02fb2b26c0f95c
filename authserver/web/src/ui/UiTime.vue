<script setup lang="ts">
import { formatDate, type Params } from '@/language/texts'
import UiText from './UiText.vue'

// A time by itself, or in the place of {time} in a `text`.
const { at, dateOnly } = defineProps<{ at: string; dateOnly?: boolean; text?: string; params?: Params }>()
const shown = () => formatDate(at, { dateStyle: 'medium', timeStyle: dateOnly ? undefined : 'short' })
</script>

<template>
  <UiText v-if="text" :text :params>
    <template #time><UiTime :at :date-only /></template>
  </UiText>
  <time v-else :datetime="at">{{ shown() }}</time>
</template>
