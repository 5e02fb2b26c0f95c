import type { AppMetadata } from '@/api/apps'
import { Failure } from '@/api/failure'

/** An app's metadata as the form's controls hold it. */
export type Draft = ReturnType<typeof toDraft>

export const newApp: AppMetadata = {
  client_name: '',
  token_endpoint_auth_method: 'client_secret_basic',
  grant_types: ['authorization_code', 'refresh_token'],
  scope: 'openid profile email offline_access',
}

const words = (text = '') => text.split(/\s+/).filter(Boolean)

export const toDraft = (app: AppMetadata) => ({
  name: app.client_name,
  authMethod: app.token_endpoint_auth_method,
  grants: app.grant_types ?? [],
  scopes: words(app.scope),
  redirectUris: app.redirect_uris?.join('\n') ?? '',
  logoutUris: app.post_logout_redirect_uris?.join('\n') ?? '',
  keys: app.jwks ? JSON.stringify(app.jwks, null, 2) : '',
  algorithm: app.id_token_signed_response_alg ?? 'RS256',
  jwtAccessTokens: app.jwt_access_tokens ?? false,
})

function parseKeys(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    throw Failure.invalid({ jwks: ['This is not valid JSON.'] })
  }
}

export const toMetadata = (draft: Draft): AppMetadata => ({
  client_name: draft.name,
  token_endpoint_auth_method: draft.authMethod,
  grant_types: draft.grants,
  scope: draft.scopes.join(' '),
  redirect_uris: words(draft.redirectUris),
  post_logout_redirect_uris: words(draft.logoutUris),
  jwks: draft.authMethod === 'private_key_jwt' ? parseKeys(draft.keys) : undefined,
  id_token_signed_response_alg: draft.algorithm,
  jwt_access_tokens: draft.jwtAccessTokens,
})
