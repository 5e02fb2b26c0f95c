<script setup lang="ts">
import { t } from '@/language/texts'
import UiAlert from '@/ui/UiAlert.vue'
import UiButton from '@/ui/UiButton.vue'
import LinkCard from './LinkCard.vue'
</script>

<template>
  <LinkCard :title="t('address.undo_title')" :submit="t('way_in.undo')" review>
    <template #lead>{{ t('way_in.undo_lead') }}</template>
    <template #renewal>
      <UiAlert tone="neutral">{{ t('way_in.undo_renewal') }}</UiAlert>
      <UiButton to="/login" size="large" class="mt-5 w-full">{{ t('common.go_to_login') }}</UiButton>
    </template>
  </LinkCard>
</template>
