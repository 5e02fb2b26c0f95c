import { authserver, authserverAsUser } from './http'

export interface Scope {
  name: string
  description: string
  /** The attributes of the account that it releases. */
  claims?: string[]
  open?: boolean
}

/** An app as users see it. */
export interface AppIdentity {
  client_id: string
  name: string
  verified: boolean
  logo_path?: string
  /** Where an app whose ID is an address describes itself: the one thing about it that is not its own claim. */
  document_host?: string
  /** All its redirect URIs are on the user's own device, where any program could pass for it. */
  local_only?: boolean
}

/** What an app or a device asks for. */
export interface Question {
  app: AppIdentity
  scopes: Scope[]
  resources: string[]
  step: 'login' | 'refused' | 'mfa' | 'consent' | 'done'
}

export interface Authorization extends Question {
  redirect_host: string
  login_hint: string
  sign_up: boolean
}

export const fetchAuthorization = (request: string, asUser: boolean) =>
  (asUser ? authserverAsUser : authserver).post<Authorization>('/consent-details', { request })

export const answerAuthorization = (request: string, allow: boolean) =>
  authserverAsUser.post<{ redirect_to: string }>('/consent', { request, allow })

export const cancelAuthorization = (request: string) =>
  authserver.post<{ redirect_to: string }>('/consent-cancel', { request })

export const fetchDeviceQuestion = (user_code: string) =>
  authserverAsUser.post<Question>('/device-details', { user_code })

export const answerDevice = (user_code: string, allow: boolean) =>
  authserverAsUser.post('/device', { user_code, allow })
