<script setup lang="ts">
import { RouterLink } from 'vue-router'
import { config } from '@/config'
</script>

<template>
  <RouterLink
    to="/"
    class="flex min-w-0 items-center gap-2.5 rounded-md text-[0.9375rem] font-semibold tracking-tight"
  >
    <img :src="config.logoUrl" alt="" class="h-7 max-w-24 min-w-7 shrink-0 object-contain" />
    <span class="truncate">{{ config.productName }}</span>
  </RouterLink>
</template>
