<script setup lang="ts">
import { t } from '@/language/texts'
import LinkCard from './LinkCard.vue'
</script>

<template>
  <LinkCard
    :title="t('transfer.accept_title')"
    :lead="t('transfer.accept_lead')"
    :submit="t('transfer.title')"
    advice="transfer.renewal"
  />
</template>
