<script setup lang="ts">
// Shows its slot unless a company's provider is the account's only way in.
import { fetchProfile } from '@/api/profile'
import { config } from '@/config'
import { useLoad } from '@/responses/useRequest'
import UiFailure from '@/ui/UiFailure.vue'

const hasProviders = config.providers.length > 0
const managed = useLoad(async () => hasProviders && (await fetchProfile()).user.managed)
</script>

<template>
  <UiFailure :request="managed" />
  <slot v-if="!hasProviders || managed.data === false" />
  <slot v-else-if="managed.data" name="managed" />
</template>
