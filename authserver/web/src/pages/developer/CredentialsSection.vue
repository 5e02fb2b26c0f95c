<script setup lang="ts">
import { computed, ref } from 'vue'
import { rotateSecret, type App } from '@/api/apps'
import { config } from '@/config'
import UiConfirmButton from '@/ui/UiConfirmButton.vue'
import UiCopyField from '@/ui/UiCopyField.vue'
import UiSection from '@/ui/UiSection.vue'
import UiSelect from '@/ui/UiSelect.vue'
import UiTime from '@/ui/UiTime.vue'

const { app } = defineProps<{ app: App }>()
const emit = defineEmits<{ rotated: [app: App] }>()

const overlaps = { 0: 'At once', 1: 'In an hour', 24: 'In a day', 168: 'In a week', 720: 'In 30 days' }
const overlapHours = ref('24')
const overlapEnd = computed(() => {
  const end = app.previous_secret_expires_at
  return end && Date.parse(end) > Date.now() ? end : undefined
})
</script>

<template>
  <UiSection :title="app.client_name" description="Paste these into your OpenID Connect library.">
    <div class="flex flex-col gap-4.5">
      <UiCopyField label="Issuer" :value="config.authserverUrl" />
      <UiCopyField label="Client ID" :value="app.client_id" />
      <div
        v-if="app.token_endpoint_auth_method.startsWith('client_secret')"
        class="flex items-center justify-between gap-4"
      >
        <p class="text-muted">
          <span class="block font-medium text-ink">Client secret</span>
          <template v-if="overlapEnd">The old one works until <UiTime :at="overlapEnd" />.</template>
          <template v-else>It cannot be shown again.</template>
        </p>
        <UiConfirmButton
          label="Rotate secret"
          title="Rotate the secret?"
          description="You get a new secret. The old one can keep working while you deploy it."
          :action="() => rotateSecret(app.client_id, Number(overlapHours))"
          @done="emit('rotated', $event)"
        >
          <UiSelect
            v-model="overlapHours"
            label="The old secret ends"
            name="overlap_hours"
            :options="overlaps"
          />
        </UiConfirmButton>
      </div>
    </div>
  </UiSection>
</template>
