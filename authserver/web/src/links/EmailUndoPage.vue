<script setup lang="ts">
import { t } from '@/language/texts'
import UiAlert from '@/ui/UiAlert.vue'
import UiButton from '@/ui/UiButton.vue'
import LinkCard from './LinkCard.vue'
</script>

<template>
  <LinkCard :title="t('address.undo_title')" :submit="t('address.undo')" review>
    <template #lead>
      {{ t('address.undo_lead') }}
    </template>
    <template #renewal>
      <UiAlert tone="neutral">
        {{ t('address.undo_renewal') }}
      </UiAlert>
      <UiButton to="/login" size="large" class="mt-5 w-full">{{ t('common.go_to_login') }}</UiButton>
    </template>
  </LinkCard>
</template>
