import type { AppIdentity, Scope } from './consent'
import type { Coded } from './failure'
import { authserverAsUser, type Paged } from './http'

export type AuthMethod = 'client_secret_basic' | 'client_secret_post' | 'private_key_jwt' | 'none'

/** What an app's owner chooses, under the names of RFC 7591. */
export interface AppMetadata {
  client_name: string
  token_endpoint_auth_method: AuthMethod
  grant_types?: string[]
  scope?: string
  redirect_uris?: string[]
  post_logout_redirect_uris?: string[]
  backchannel_logout_uri?: string
  jwks?: unknown
  jwks_uri?: string
  id_token_signed_response_alg?: string
  jwt_access_tokens?: boolean
  require_pushed_authorization_requests?: boolean
  dpop_bound_access_tokens?: boolean
}

/** With what only admins may set. The owner's routes pass over that. */
export interface AppSettings extends AppMetadata {
  first_party?: boolean
  skip_consent?: boolean
  pkce_exempt?: boolean
  insecure_redirects?: boolean
  vouched?: boolean
  allowed_groups?: string[]
  require_mfa?: boolean
  home_uri?: string
  /** Makes it an API. */
  resource?: string
  client_subject?: boolean
  exchange_to?: string[]
}

/** The settings to change. Null clears one. */
export type AppPatch = { [Name in keyof AppSettings]?: AppSettings[Name] | null }

export interface App extends AppSettings {
  client_id: string
  /** Only in the answer that made it. */
  client_secret?: string
  previous_secret_expires_at?: string
  origin: 'command' | 'file' | 'developer' | 'dynamic' | 'document'
  owner_id?: string
  logo_path?: string
  created_at: string
}

/** Stands for all equal refusals of an app. Its description and value may be a stranger's. */
export interface Refusal {
  endpoint: string
  error: string
  description: string
  reason?: string
  value?: string
  count: number
  last_at: string
  cure_sentences?: (Coded & { message: string })[]
  /** The settings with which such a request would pass. */
  change?: Partial<AppSettings>
  cured: boolean
}

export interface ConnectedApp extends AppIdentity {
  scopes: Scope[]
  connected_at: string
  last_used_at: string | null
}

export interface AvailableApp {
  client_id: string
  name: string
  home_uri: string
  logo_path?: string
}

// An id from the clients file, or the name of a scope, may hold any character.
const at = (collection: string, id: string) => `${collection}/${encodeURIComponent(id)}`
const own = (id: string) => at('/user-apps', id)
const any = (id: string) => at('/admin-apps', id)

export const fetchOwnApps = () => authserverAsUser.get<{ apps: App[]; scopes: Scope[] }>('/user-apps')

export const createOwnApp = (metadata: AppMetadata) => authserverAsUser.post<App>('/user-apps', metadata)

export const replaceOwnApp = (id: string, metadata: AppMetadata) =>
  authserverAsUser.put<App>(own(id), metadata)

export const rotateOwnSecret = (id: string, overlap_hours: number) =>
  authserverAsUser.post<App>(`${own(id)}/secret`, { overlap_hours })

export const fetchOwnRefusals = (id: string) =>
  authserverAsUser.get<{ refusals: Refusal[] }>(`${own(id)}/refusals`)

export const deleteOwnApp = (id: string) => authserverAsUser.delete(own(id))

export const fetchAvailableApps = () => authserverAsUser.get<{ apps: AvailableApp[] }>('/user-available-apps')

export const fetchConnectedApps = () => authserverAsUser.get<{ apps: ConnectedApp[] }>('/user-connected-apps')

export const disconnectApp = (id: string) => authserverAsUser.delete(at('/user-connected-apps', id))

export const fetchAllApps = (search: { q?: string; filter?: string; owner_id?: string }, after?: string) =>
  authserverAsUser.get<Paged<'apps', App>>('/admin-apps', { ...search, after })

export const fetchAnyApp = (id: string) => authserverAsUser.get<App>(any(id))

export const createAnyApp = (settings: AppPatch) => authserverAsUser.post<App>('/admin-apps', settings)

export const changeAnyApp = (id: string, patch: AppPatch) => authserverAsUser.patch<App>(any(id), patch)

export const rotateAnySecret = (id: string, overlap_hours: number) =>
  authserverAsUser.post<App>(`${any(id)}/secret`, { overlap_hours })

export const fetchAnyRefusals = (id: string) =>
  authserverAsUser.get<{ refusals: Refusal[] }>(`${any(id)}/refusals`)

export const deleteAnyApp = (id: string) => authserverAsUser.delete(any(id))

export const uploadLogo = (id: string, file: Blob) =>
  authserverAsUser.put<App>(`${any(id)}/logo`, file, { timeout: 120_000 })

export const deleteLogo = (id: string) => authserverAsUser.delete<App>(`${any(id)}/logo`)

export const fetchScopes = () => authserverAsUser.get<{ built_in: Scope[]; scopes: Scope[] }>('/admin-scopes')

export const saveScope = ({ name, ...rest }: Scope) => authserverAsUser.put(at('/admin-scopes', name), rest)

export const deleteScope = (name: string) => authserverAsUser.delete(at('/admin-scopes', name))
