<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ icon: Component }>()
</script>

<template>
  <span
    class="grid size-10 shrink-0 place-items-center rounded-xl border border-accent/15 bg-accent-soft text-accent"
  >
    <component :is="icon" class="size-5" :stroke-width="1.75" />
  </span>
</template>
