<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import UiBadge from '@/ui/UiBadge.vue'
</script>

<template>
  <UiBadge tone="warning"><TriangleAlert />Unverified</UiBadge>
</template>
