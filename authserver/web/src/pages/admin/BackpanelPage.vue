<script setup lang="ts">
import { UsersRound } from '@lucide/vue'
import { fetchBackpanel } from '@/api/admin'
import { useLoad } from '@/responses/useRequest'
import UiLoaded from '@/ui/UiLoaded.vue'
import StatCard from './StatCard.vue'

const backpanel = useLoad(fetchBackpanel)
</script>

<template>
  <UiLoaded v-slot="{ data }" :request="backpanel">
    <div class="grid gap-5 sm:grid-cols-2 xl:grid-cols-3">
      <StatCard label="Users" :value="data.users" note="With a verified address" :icon="UsersRound" />
    </div>
  </UiLoaded>
</template>
