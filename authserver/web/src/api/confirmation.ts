import type {
  AuthenticationResponseJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/browser'
import { authserverAsUser } from './http'

/** What shows that the owner is present, for a change that a token alone may not make. */
export type Confirmation = { password: string } | { proof: string }

export type ConfirmationMethod =
  'password' | 'passkey' | 'password_and_passkey' | 'totp' | 'recovery_code' | 'mailed_code'

export type ConfirmationMethods = Record<'methods' | 'factor_methods', ConfirmationMethod[]>

export const fetchConfirmationMethods = () => authserverAsUser.get<ConfirmationMethods>('/confirm-methods')

export const requestConfirmationCode = () =>
  authserverAsUser.post<{ code_token: string }>('/confirm-code-request')

export const confirmWithCode = (code_token: string, code: string) =>
  authserverAsUser.post<{ proof: string }>('/confirm-code', { code_token, code })

export const confirmWithFactor = (code: string) =>
  authserverAsUser.post<{ proof: string }>('/confirm-factor', { code })

export const fetchConfirmationOptions = () =>
  authserverAsUser.post<{ options: PublicKeyCredentialRequestOptionsJSON }>('/confirm-passkey-options')

export const confirmWithPasskey = (credential: AuthenticationResponseJSON, password: string) =>
  authserverAsUser.post<{ proof: string }>('/confirm-passkey', { credential, password })
