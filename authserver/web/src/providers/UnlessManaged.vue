<script setup lang="ts">
// Shows its slot unless a company's provider is the account's only way in.
import { config } from '@/config'
import UiFailure from '@/ui/UiFailure.vue'
import { useManaged } from './useManaged'

const hasProviders = config.providers.length > 0
const managed = useManaged()
</script>

<template>
  <UiFailure :request="managed" />
  <slot v-if="!hasProviders || managed.data === false" />
  <slot v-else-if="managed.data" name="managed" />
</template>
