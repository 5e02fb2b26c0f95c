<script setup lang="ts">
import { fetchOwnActivity } from '@/api/activity'
import EventList from './EventList.vue'
</script>

<template>
  <EventList :fetch-page="fetchOwnActivity" />
</template>
