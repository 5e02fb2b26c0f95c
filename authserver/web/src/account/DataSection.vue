<script setup lang="ts">
import { Download } from '@lucide/vue'
import { fetchOwnData } from '@/api/profile'
import { t } from '@/language/texts'
import { useRequest } from '@/responses/useRequest'
import { saveFile } from '@/ui/saveFile'
import UiButton from '@/ui/UiButton.vue'
import UiFailure from '@/ui/UiFailure.vue'
import UiSection from '@/ui/UiSection.vue'

const download = useRequest(async () => saveFile('account.json', await fetchOwnData()))
</script>

<template>
  <UiSection :title="t('own_data.title')" :description="t('own_data.lead')">
    <div class="flex h-full flex-col items-start justify-center gap-3 lg:items-end">
      <UiFailure :request="download" />
      <UiButton :loading="download.loading" @click="download.run"
        ><Download />{{ t('own_data.download') }}</UiButton
      >
    </div>
  </UiSection>
</template>
