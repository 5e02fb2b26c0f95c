<script setup lang="ts">
import { requestVerification } from '@/api/account'
import { t } from '@/language/texts'
import ProviderVerification from '@/providers/ProviderVerification.vue'
import LinkCard from './LinkCard.vue'
</script>

<template>
  <ProviderVerification>
    <LinkCard
      :title="t('verify.title')"
      :lead="t('verify.lead')"
      :submit="t('verify.submit')"
      :renew="requestVerification"
    />
  </ProviderVerification>
</template>
