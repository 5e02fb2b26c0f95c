<script setup lang="ts">
import { consent } from '@/preferences/consent'
import { termsOpen } from '@/terms/termsOpen'

const { reopened } = consent
</script>

<template>
  <div
    class="flex flex-wrap gap-x-3 sm:gap-x-5 text-[0.8125rem] text-muted *:rounded-sm *:py-1 *:hover:text-ink"
  >
    <button type="button" @click="termsOpen = true">Terms &amp; conditions</button>
    <button type="button" @click="reopened = true">Cookie settings</button>
  </div>
</template>
