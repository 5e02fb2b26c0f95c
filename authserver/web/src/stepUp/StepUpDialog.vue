<script setup lang="ts">
// Opens over whatever page made a call that needs a more recent login. The call is then sent again.
import { defineAsyncComponent, watch } from 'vue'
import { useRoute } from 'vue-router'
import { t } from '@/language/texts'
import UiDialog from '@/ui/UiDialog.vue'
import { settleStepUp, stepUpDemanded } from './demand'

const StepUpForm = defineAsyncComponent(() => import('./StepUpForm.vue'))
const route = useRoute()

// Nobody expects a change from a page that they have left.
watch(
  () => route.path,
  () => settleStepUp(false),
)
</script>

<template>
  <UiDialog v-if="stepUpDemanded" open :title="t('step_up.title')" @update:open="settleStepUp(false)">
    <p class="mb-5 text-muted">{{ t('step_up.lead') }}</p>
    <StepUpForm />
  </UiDialog>
</template>
