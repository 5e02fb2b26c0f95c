<script setup lang="ts">
import EventList from '@/activity/EventList.vue'
import { fetchOwnActivity } from '@/api/activity'
</script>

<template>
  <EventList :fetch-page="fetchOwnActivity" />
</template>
