<script setup lang="ts">
import { reactive } from 'vue'
import type { AppMetadata, AuthMethod } from '@/api/apps'
import type { Scope } from '@/api/consent'
import { useRequest } from '@/responses/useRequest'
import UiCheckbox from '@/ui/UiCheckbox.vue'
import UiChoices from '@/ui/UiChoices.vue'
import UiField from '@/ui/UiField.vue'
import UiForm from '@/ui/UiForm.vue'
import UiSelect from '@/ui/UiSelect.vue'
import UiSubmit from '@/ui/UiSubmit.vue'
import { toDraft, toMetadata } from './draft'

const { app, scopes, save } = defineProps<{
  app: AppMetadata
  scopes: Scope[]
  submit: string
  save: (metadata: AppMetadata) => Promise<unknown>
}>()
const draft = reactive(toDraft(app))
const request = useRequest(() => save(toMetadata(draft)))

const authMethods: Record<AuthMethod, string> = {
  client_secret_basic: 'Server app with a secret',
  client_secret_post: 'Server app with a secret, sent in the form',
  private_key_jwt: 'Server app with a private key',
  none: 'Browser, mobile or command-line app',
}
const grants = [
  {
    value: 'authorization_code',
    label: 'Authorization code',
    note: 'Sign in through the browser, with PKCE',
  },
  { value: 'refresh_token', label: 'Refresh token', note: 'Stay signed in' },
  {
    value: 'urn:ietf:params:oauth:grant-type:device_code',
    label: 'Device code',
    note: 'Sign in by entering a code on another screen',
  },
  { value: 'client_credentials', label: 'Client credentials', note: 'Act without a user; server apps only' },
]
const scopeChoices = scopes.map(({ name, description }) => ({ value: name, label: name, note: description }))
const verbatim = { type: 'multiline', autocapitalize: 'none', spellcheck: false, class: 'font-mono' } as const
</script>

<template>
  <UiForm :request>
    <UiField v-model="draft.name" label="Name" name="client_name" autocomplete="off" />
    <UiSelect
      v-model="draft.authMethod"
      label="Type"
      name="token_endpoint_auth_method"
      :options="authMethods"
    />
    <UiField
      v-if="draft.authMethod === 'private_key_jwt'"
      v-model="draft.keys"
      label="Public keys"
      name="jwks"
      hint="A JSON Web Key Set."
      v-bind="verbatim"
    />
    <UiField
      v-model="draft.redirectUris"
      label="Redirect URIs"
      name="redirect_uris"
      hint="One per line: https, http on localhost, or a native app's own scheme."
      placeholder="http://localhost:3000/callback"
      optional
      v-bind="verbatim"
    />
    <UiField
      v-model="draft.logoutUris"
      label="Redirect URIs after logout"
      name="post_logout_redirect_uris"
      hint="Optional."
      optional
      v-bind="verbatim"
    />
    <UiChoices v-model="draft.grants" label="Grants" name="grant_types" :choices="grants" />
    <UiChoices v-model="draft.scopes" label="Scopes it may ask for" name="scope" :choices="scopeChoices" />
    <UiSelect
      v-model="draft.algorithm"
      label="Signing algorithm"
      name="id_token_signed_response_alg"
      :options="{ RS256: 'RS256', ES256: 'ES256' }"
    />
    <UiCheckbox v-model="draft.jwtAccessTokens" name="jwt_access_tokens"
      >Issue access tokens as JWTs</UiCheckbox
    >
    <UiSubmit>{{ submit }}</UiSubmit>
  </UiForm>
</template>
