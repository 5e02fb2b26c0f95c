import { language } from '@/language/texts'
import type { TokenAnswer } from './account'
import type { Confirmation } from './confirmation'
import { authserver, authserverAsUser } from './http'

/** Where the browser goes, and what it must show when it comes back with that `state`. */
export interface Departure {
  redirect_to: string
  state: string
  attempt: string
}

export interface Arrival {
  attempt: string
  answer: string
}

/** A login at a provider that opens no account yet. It comes as the body of a 401. */
export type Ticket = {
  ticket: string
  provider: string
  name: string
  email: string
  email_verified: boolean
  provider_only: boolean
}

export interface Identity {
  id: string
  /** Null if it cannot log in, because its provider is not set up. */
  provider: string | null
  name: string
  email: string
  created_at: string
  last_used_at: string | null
}

export const startProviderLogin = (provider: string, again: boolean) =>
  authserver.post<Departure>(`/providers/${provider}/login`, { again })

export const logInWithProvider = (arrival: Arrival) =>
  authserver.post<TokenAnswer>('/login-provider', arrival)

export const signUpWithProvider = (form: { ticket: string; name: string; email: string; terms: boolean }) =>
  authserver.post<TokenAnswer>('/provider-sign-up', { ...form, locale: language.value.tag })

/** `signedRoute` is the path and query of a verification link, exactly as they arrived. */
export const verifyWithProvider = (signedRoute: string, ticket: string) =>
  authserver.put<TokenAnswer>(signedRoute.replace('/email-verification/', '/provider-sign-up/'), { ticket })

export const linkAfterLogin = (ticket: string) => authserverAsUser.post('/provider-link', { ticket })

export const fetchIdentities = () => authserverAsUser.get<{ identities: Identity[] }>('/user-identities')

export const startLink = (provider: string, confirmation: Confirmation) =>
  authserverAsUser.post<Departure>(`/providers/${provider}/link`, confirmation)

export const finishLink = (arrival: Arrival) => authserverAsUser.post('/user-identities', arrival)

export const unlink = (id: string, confirmation: Confirmation) =>
  authserverAsUser.post(`/user-identities/${id}/remove`, confirmation)

export const fetchAnyIdentities = (userId: string) =>
  authserverAsUser.get<{ identities: Identity[] }>(`/admin-users/${encodeURIComponent(userId)}/identities`)

export const unlinkAny = (userId: string, id: string) =>
  authserverAsUser.delete(`/admin-users/${encodeURIComponent(userId)}/identities/${id}`)
