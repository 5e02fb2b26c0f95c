<script setup lang="ts">
import { ArrowRight } from '@lucide/vue'
import { fetchAllApps } from '@/api/apps'
import { t } from '@/language/texts'
import { useLoad } from '@/responses/useRequest'
import UiButton from '@/ui/UiButton.vue'
import UiSection from '@/ui/UiSection.vue'

// Apps that others have registered do not count: the operator has yet to connect one.
const own = useLoad(() => fetchAllApps({ filter: 'app' }))

const steps = ['first_app.find', 'first_app.register', 'first_app.paste']
</script>

<template>
  <UiSection
    v-if="own.data?.apps.length === 0"
    :title="t('first_app.title')"
    :description="t('first_app.lead')"
  >
    <ol class="mb-5 flex flex-col gap-3">
      <li v-for="(step, index) in steps" :key="step" class="flex gap-3">
        <span
          aria-hidden="true"
          class="grid size-5.5 shrink-0 place-items-center rounded-full bg-accent-soft text-xs font-semibold text-accent"
          >{{ index + 1 }}</span
        >
        {{ t(step) }}
      </li>
    </ol>
    <UiButton to="/admin/apps/new/app" variant="primary">
      {{ t('first_app.start') }}<ArrowRight class="rtl:-scale-x-100" />
    </UiButton>
  </UiSection>
</template>
