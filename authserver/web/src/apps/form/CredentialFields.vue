<script setup lang="ts">
import { computed } from 'vue'
import type { AuthMethod } from '@/api/apps'
import { t } from '@/language/texts'
import UiField from '@/ui/UiField.vue'
import UiSelect from '@/ui/UiSelect.vue'
import type { Draft } from './draft'
import { verbatim } from './verbatim'

const draft = defineModel<Draft>({ required: true })

const authMethods = computed<Record<AuthMethod, string>>(() => ({
  client_secret_basic: t('app_form.type_basic'),
  client_secret_post: t('app_form.type_post'),
  private_key_jwt: t('app_form.type_key'),
  none: t('app_form.type_public'),
}))
</script>

<template>
  <UiSelect
    v-model="draft.token_endpoint_auth_method"
    :label="t('app_form.type')"
    name="token_endpoint_auth_method"
    :options="authMethods"
  />
  <template v-if="draft.token_endpoint_auth_method === 'private_key_jwt'">
    <UiField
      v-model="draft.jwks"
      :label="t('app_form.keys')"
      name="jwks"
      type="multiline"
      :hint="t('app_form.keys_hint')"
      :optional="Boolean(draft.jwks_uri)"
      v-bind="verbatim"
    />
    <UiField
      v-model="draft.jwks_uri"
      :label="t('app_form.keys_uri')"
      name="jwks_uri"
      :hint="t('app_form.keys_uri_hint')"
      optional
      v-bind="verbatim"
    />
  </template>
</template>
