<script setup lang="ts">
import { requestPasswordReset } from '@/api/account'
import { t } from '@/language/texts'
import LinkCard from './LinkCard.vue'
</script>

<template>
  <LinkCard
    :title="t('reset.title')"
    :lead="t('reset.lead')"
    :submit="t('reset.submit')"
    :renew="requestPasswordReset"
    review
  />
</template>
