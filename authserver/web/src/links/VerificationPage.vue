<script setup lang="ts">
import { requestVerification } from '@/api/account'
import { t } from '@/language/texts'
import ProviderVerification from '@/providers/ProviderVerification.vue'
import LinkCard from './LinkCard.vue'
import LinkRenewal from './LinkRenewal.vue'
</script>

<template>
  <ProviderVerification>
    <LinkCard :title="t('verify.title')" :submit="t('verify.submit')">
      <template #lead>{{ t('verify.lead') }}</template>
      <template #renewal="{ email }"><LinkRenewal :email :send="requestVerification" /></template>
    </LinkCard>
  </ProviderVerification>
</template>
