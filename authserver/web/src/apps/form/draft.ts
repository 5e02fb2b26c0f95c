import type { AppPatch, AppSettings } from '@/api/apps'
import type { Scope } from '@/api/consent'
import { Failure } from '@/api/failure'
import { t } from '@/language/texts'

/** An app's settings as the form's controls hold them. */
export type Draft = ReturnType<typeof toDraft>

/** Whose form it is: an owner's, an admin's for a self-registered app, or an admin's for one of the operator's. */
export type Reach = 'owner' | 'supervisor' | 'operator'

/** What the form offers to tick. */
export interface Offer {
  scopes: Scope[]
  groups: string[]
}

export const blank: AppSettings = { client_name: '', token_endpoint_auth_method: 'client_secret_basic' }

export const newApp: AppSettings = {
  ...blank,
  grant_types: ['authorization_code', 'refresh_token'],
  scope: 'openid profile email groups offline_access',
}

export const newApi: AppSettings = { ...blank, resource: '' }

export const hasSecret = (authMethod: string) => authMethod.startsWith('client_secret')

export const words = (text = '') => text.split(/\s+/).filter(Boolean)

/** For names that cannot hold a comma. */
export const listed = (text: string) => words(text.replaceAll(',', ' '))

const lines = (list: string[] = []) => list.join('\n')

export const toDraft = (app: AppSettings) => ({
  name: app.client_name,
  authMethod: app.token_endpoint_auth_method,
  keys: app.jwks ? JSON.stringify(app.jwks, null, 2) : '',
  keysUri: app.jwks_uri ?? '',
  grants: app.grant_types ?? [],
  scopes: words(app.scope),
  redirectUris: lines(app.redirect_uris),
  logoutUris: lines(app.post_logout_redirect_uris),
  backchannelUri: app.backchannel_logout_uri ?? '',
  algorithm: app.id_token_signed_response_alg ?? 'RS256',
  jwtAccessTokens: app.jwt_access_tokens ?? false,
  requirePar: app.require_pushed_authorization_requests ?? false,
  requireDpop: app.dpop_bound_access_tokens ?? false,
  firstParty: app.first_party ?? false,
  skipConsent: app.skip_consent ?? false,
  pkceExempt: app.pkce_exempt ?? false,
  insecureRedirects: app.insecure_redirects ?? false,
  groups: app.allowed_groups ?? [],
  requireMfa: app.require_mfa ?? false,
  homeUri: app.home_uri ?? '',
  resource: app.resource,
  clientSubject: app.client_subject ?? false,
  exchangeTo: lines(app.exchange_to),
})

function parseKeys(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    throw Failure.invalid({ jwks: [t('app_form.not_json')] })
  }
}

export function toSettings(draft: Draft): AppSettings {
  const hasKeys = draft.authMethod === 'private_key_jwt'
  return {
    client_name: draft.name,
    token_endpoint_auth_method: draft.authMethod,
    jwks: hasKeys && draft.keys.trim() ? parseKeys(draft.keys) : undefined,
    jwks_uri: (hasKeys && draft.keysUri.trim()) || undefined,
    grant_types: draft.grants,
    scope: draft.scopes.join(' '),
    redirect_uris: words(draft.redirectUris),
    post_logout_redirect_uris: words(draft.logoutUris),
    backchannel_logout_uri: draft.backchannelUri.trim() || undefined,
    id_token_signed_response_alg: draft.algorithm,
    jwt_access_tokens: draft.jwtAccessTokens,
    require_pushed_authorization_requests: draft.requirePar,
    dpop_bound_access_tokens: draft.requireDpop,
    first_party: draft.firstParty,
    skip_consent: draft.skipConsent,
    pkce_exempt: draft.pkceExempt && draft.authMethod !== 'none',
    insecure_redirects: draft.insecureRedirects,
    allowed_groups: draft.groups,
    require_mfa: draft.requireMfa,
    home_uri: draft.homeUri,
    resource: draft.resource?.trim(),
    client_subject: draft.clientSubject,
    exchange_to: words(draft.exchangeTo),
  }
}

/** The members of `after` that `before` does not have so. */
export const differences = (before: object, after: object) =>
  Object.entries(after).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(before[name as keyof object]),
  )

/** Names only what the form has changed, so that saving does not undo what somebody else changed meanwhile. */
export const toPatch = (app: AppSettings, wanted: AppSettings): AppPatch =>
  Object.fromEntries(
    differences(toSettings(toDraft(app)), wanted).map(([name, value]) => [name, value ?? null]),
  )
