import type { Scope } from './consent'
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
  jwks?: unknown
  id_token_signed_response_alg?: string
  jwt_access_tokens?: boolean
}

export interface App extends AppMetadata {
  client_id: string
  /** Only in the answer that made it. */
  client_secret?: string
  previous_secret_expires_at?: string
  origin: 'command' | 'file' | 'developer' | 'dynamic'
  owner_id?: string
  first_party: boolean
  pkce_exempt: boolean
  resource?: string
  created_at: string
}

export interface ConnectedApp {
  client_id: string
  name: string
  verified: boolean
  scopes: Scope[]
  connected_at: string
  last_used_at: string | null
}

// An id from the operator's clients file may hold any character.
const at = (collection: string, id: string) => `${collection}/${encodeURIComponent(id)}`

export const fetchOwnApps = () => authserverAsUser.get<{ apps: App[]; scopes: Scope[] }>('/user-apps')

export const createApp = (metadata: AppMetadata) => authserverAsUser.post<App>('/user-apps', metadata)

export const changeApp = (id: string, metadata: AppMetadata) =>
  authserverAsUser.put<App>(at('/user-apps', id), metadata)

export const rotateSecret = (id: string, overlap_hours: number) =>
  authserverAsUser.post<App>(`${at('/user-apps', id)}/secret`, { overlap_hours })

export const deleteOwnApp = (id: string) => authserverAsUser.delete(at('/user-apps', id))

export const fetchConnectedApps = () => authserverAsUser.get<{ apps: ConnectedApp[] }>('/user-connected-apps')

export const disconnectApp = (id: string) => authserverAsUser.delete(at('/user-connected-apps', id))

export const fetchAllApps = (search: { q?: string }, after?: string) =>
  authserverAsUser.get<Paged<'apps', App>>('/admin-apps', { ...search, after })

export const exemptFromPkce = (id: string, pkce_exempt: boolean) =>
  authserverAsUser.put<App>(at('/admin-apps', id), { pkce_exempt })

export const deleteAnyApp = (id: string) => authserverAsUser.delete(at('/admin-apps', id))
