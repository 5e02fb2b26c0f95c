<script setup lang="ts">
import { requestPasswordReset } from '@/api/account'
import { t } from '@/language/texts'
import LinkCard from './LinkCard.vue'
import LinkRenewal from './LinkRenewal.vue'
</script>

<template>
  <LinkCard :title="t('reset.title')" :submit="t('reset.submit')" review>
    <template #lead>{{ t('reset.lead') }}</template>
    <template #renewal="{ email }"><LinkRenewal :email :send="requestPasswordReset" /></template>
  </LinkCard>
</template>
