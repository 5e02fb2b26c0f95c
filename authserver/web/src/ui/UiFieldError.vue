<script setup lang="ts">
import { CircleAlert } from '@lucide/vue'

defineProps<{ text?: string }>()
</script>

<template>
  <p v-if="text" role="alert" class="mt-1.5 flex gap-1.5 text-[0.8125rem] text-danger">
    <CircleAlert class="mt-0.5 size-3.5" />{{ text }}
  </p>
</template>
