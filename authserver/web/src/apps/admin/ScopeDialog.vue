<script setup lang="ts">
import { computed, reactive, watch } from 'vue'
import { saveScope } from '@/api/apps'
import type { Scope } from '@/api/consent'
import { listed } from '@/apps/form/draft'
import { verbatim } from '@/apps/form/verbatim'
import { t } from '@/language/texts'
import { useRequest } from '@/responses/useRequest'
import UiCheckbox from '@/ui/UiCheckbox.vue'
import UiConfirmDialog from '@/ui/UiConfirmDialog.vue'
import UiField from '@/ui/UiField.vue'

// Edits the scope, or without one makes a new one.
const { scope, taken } = defineProps<{ scope?: Scope; taken: string[] }>()
const emit = defineEmits<{ saved: [] }>()
const open = defineModel<boolean>('open', { required: true })
const exampleName = 'notes:read'
const draft = reactive({ name: '', description: '', claims: '', open: false })

watch(open, () => {
  draft.name = scope?.name ?? ''
  draft.description = scope?.description ?? ''
  draft.claims = scope?.claims?.join(' ') ?? ''
  draft.open = scope?.open ?? false
})

// Saving would replace the other scope.
const nameProblem = computed(() => (!scope && taken.includes(draft.name) ? t('scopes.taken') : ''))

const request = useRequest(async () => {
  const claims = listed(draft.claims)
  await saveScope({ ...draft, claims, open: draft.open && claims.length > 0 })
  emit('saved')
})
</script>

<template>
  <UiConfirmDialog
    v-model:open="open"
    :title="scope ? t('scopes.edit_title') : t('scopes.new')"
    :description="t('scopes.dialog_text')"
    :confirm="t('scopes.save')"
    :request
  >
    <UiField
      v-model.trim="draft.name"
      :label="t('common.name')"
      name="name"
      :placeholder="exampleName"
      :readonly="Boolean(scope)"
      :problem="nameProblem"
      v-bind="verbatim"
    />
    <UiField
      v-model="draft.description"
      :label="t('scopes.description')"
      name="description"
      :hint="t('scopes.description_hint')"
      :placeholder="t('scopes.description_example')"
      autocomplete="off"
    />
    <UiField
      v-model="draft.claims"
      :label="t('scopes.claims')"
      name="claims"
      :hint="t('scopes.claims_hint')"
      optional
      v-bind="verbatim"
    />
    <UiCheckbox
      v-if="draft.claims.trim()"
      v-model="draft.open"
      name="open"
      :label="t('scopes.open')"
      :note="t('scopes.open_note')"
    />
  </UiConfirmDialog>
</template>
