<script setup lang="ts">
import { requestVerification } from '@/api/account'
import LinkCard from './LinkCard.vue'
import LinkRenewal from './LinkRenewal.vue'
</script>

<template>
  <LinkCard title="Choose your password" submit="Verify account">
    <template #lead>This verifies your email and logs you in.</template>
    <template #renewal="{ email }"><LinkRenewal :email :send="requestVerification" /></template>
  </LinkCard>
</template>
