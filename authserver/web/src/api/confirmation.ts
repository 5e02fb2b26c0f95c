import type { AuthenticationResponseJSON } from '@simplewebauthn/browser'
import { authserverAsUser } from './http'
import type { Result } from './openapi'
import { forLogin } from './webauthn'

/** What shows that the owner is present, for a change that a token alone may not make. */
export type Confirmation = { password: string } | { proof: string }

export type ConfirmationMethod = ConfirmationMethods['methods'][number]

export type ConfirmationMethods = Result<typeof fetchConfirmationMethods>

export const fetchConfirmationMethods = () => authserverAsUser.get('/confirm-methods')

export const requestConfirmationCode = () => authserverAsUser.post('/confirm-code-request')

export const confirmWithCode = (code_token: string, code: string) =>
  authserverAsUser.post('/confirm-code', { code_token, code })

export const confirmWithFactor = (code: string) => authserverAsUser.post('/confirm-factor', { code })

export const fetchConfirmationOptions = () => authserverAsUser.post('/confirm-passkey-options').then(forLogin)

export const confirmWithPasskey = (credential: AuthenticationResponseJSON, password: string) =>
  authserverAsUser.post('/confirm-passkey', { credential: { ...credential }, password })
