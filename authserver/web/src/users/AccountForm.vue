<script setup lang="ts">
import { computed, reactive } from 'vue'
import { editAccount, type Account } from '@/api/admin'
import { parseExactly } from '@/api/exactJson'
import { t } from '@/language/texts'
import { useRequest } from '@/responses/useRequest'
import UiField from '@/ui/UiField.vue'
import UiForm from '@/ui/UiForm.vue'
import UiSection from '@/ui/UiSection.vue'
import UiSubmit from '@/ui/UiSubmit.vue'

const { user, own } = defineProps<{ user: Account; own: boolean }>()
const emit = defineEmits<{ changed: [report: string] }>()

const asText = ({ name, given_name, family_name, username, email, external_id, attributes }: Account) => ({
  name,
  given_name,
  family_name,
  username,
  email,
  external_id: external_id ?? '',
  attributes: Object.keys(attributes).length > 0 ? JSON.stringify(attributes, null, 2) : '',
})
let saved: Record<string, string> = asText(user)
const form = reactive(asText(user))

function readObject(text: string) {
  try {
    const value = parseExactly(text.trim() || '{}')
    return value instanceof Object && !Array.isArray(value) ? value : undefined
  } catch {
    return undefined
  }
}
const attributes = computed(() => readObject(form.attributes))

// Only what was edited is sent, so that a change which a program has made meanwhile stays.
const request = useRequest(async () => {
  const edited = Object.entries(form).filter(([field, text]) => text !== saved[field])
  const changes = edited.map(([field, text]) => [field, field === 'attributes' ? attributes.value : text])
  saved = asText((await editAccount(user.id, Object.fromEntries(changes))).user)
  Object.assign(form, saved)
  emit('changed', t('accounts.saved'))
})
</script>

<template>
  <UiSection :title="t('accounts.details')" :description="t('accounts.details_lead')">
    <UiForm :request>
      <UiField v-model="form.name" :label="t('common.name')" name="name" autocomplete="off" />
      <div class="grid gap-4.5 sm:grid-cols-2">
        <UiField
          v-model="form.given_name"
          :label="t('names.given')"
          name="given_name"
          autocomplete="off"
          optional
        />
        <UiField
          v-model="form.family_name"
          :label="t('names.family')"
          name="family_name"
          autocomplete="off"
          optional
        />
      </div>
      <UiField
        v-model="form.email"
        :label="t('common.email')"
        name="email"
        type="email"
        autocomplete="off"
        :readonly="own"
        :hint="own ? t('accounts.own_address') : t('accounts.address_hint')"
      />
      <UiField
        v-model="form.username"
        :label="t('common.username')"
        name="username"
        autocomplete="off"
        autocapitalize="none"
        :hint="t('accounts.username_hint')"
      />
      <UiField
        v-model="form.external_id"
        :label="t('accounts.external_id')"
        name="external_id"
        autocomplete="off"
        :hint="t('accounts.external_id_hint')"
        optional
      />
      <UiField
        v-model="form.attributes"
        :label="t('accounts.attributes')"
        name="attributes"
        type="multiline"
        class="font-mono"
        spellcheck="false"
        placeholder='{"department": "sales"}'
        :hint="t('accounts.attributes_hint')"
        :problem="attributes ? '' : t('accounts.attributes_invalid')"
        optional
      />
      <UiSubmit>{{ t('accounts.save') }}</UiSubmit>
    </UiForm>
  </UiSection>
</template>
