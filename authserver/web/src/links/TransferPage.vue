<script setup lang="ts">
import { t } from '@/language/texts'
import UiAlert from '@/ui/UiAlert.vue'
import UiButton from '@/ui/UiButton.vue'
import UiText from '@/ui/UiText.vue'
import LinkCard from './LinkCard.vue'
</script>

<template>
  <LinkCard :title="t('transfer.accept_title')" :submit="t('transfer.title')">
    <template #lead>{{ t('transfer.accept_lead') }}</template>
    <template #renewal="{ email }">
      <UiAlert tone="neutral">
        <UiText text="transfer.renewal"
          ><template #email
            ><bdi class="font-medium">{{ email }}</bdi></template
          ></UiText
        >
      </UiAlert>
      <UiButton to="/login" size="large" class="mt-5 w-full">{{ t('common.go_to_login') }}</UiButton>
    </template>
  </LinkCard>
</template>
