<script setup lang="ts">
import { fill, pieces, type Params } from '@/language/texts'

// A text with markup in it. Each placeholder is filled from `names`, which stand out, by its slot, or from `params`.
const { params = {}, names = {} } = defineProps<{ text: string; params?: Params; names?: Params }>()
</script>

<template>
  <template v-for="(piece, place) in pieces(text, params)" :key="place">
    <template v-if="place % 2 === 0">{{ piece }}</template>
    <bdi v-else-if="piece in names" class="font-medium wrap-anywhere text-ink">{{ names[piece] }}</bdi>
    <slot v-else :name="piece">{{ fill(piece, params) }}</slot>
  </template>
</template>
