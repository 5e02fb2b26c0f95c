<script setup lang="ts">
import { requestPasswordReset } from '@/api/account'
import LinkCard from './LinkCard.vue'
import LinkRenewal from './LinkRenewal.vue'
</script>

<template>
  <LinkCard title="Set a new password" submit="Set password">
    <template #lead>You will be logged in here, and out everywhere else.</template>
    <template #renewal="{ email }"><LinkRenewal :email :send="requestPasswordReset" /></template>
  </LinkCard>
</template>
