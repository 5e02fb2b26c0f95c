<script setup lang="ts">
import { computed, ref } from 'vue'

// Decorative: always put the name beside it. Size it with classes, such as "size-9 text-xs".
const { name } = defineProps<{ name: string; src: string | null }>()
const broken = ref<string | null>(null)

const initials = computed(() =>
  name
    .trim()
    .split(/\s+/, 2)
    .map((word) => [...word][0])
    .join('')
    .toUpperCase(),
)
</script>

<template>
  <span
    aria-hidden="true"
    class="grid shrink-0 place-items-center overflow-hidden rounded-full bg-accent-soft font-semibold text-accent ring-1 ring-accent/15 select-none"
  >
    <img
      v-if="src && src !== broken"
      :src
      alt=""
      class="aspect-square size-full object-cover"
      @error="broken = src"
    />
    <template v-else>{{ initials }}</template>
  </span>
</template>
