// For a login that needs a second factor which it does not have yet.
import type { RegistrationResponseJSON } from '@simplewebauthn/browser'
import type { Confirmation } from './confirmation'
import { authserver, authserverAsUserLoggingIn } from './http'
import type { Result } from './openapi'
import { forCreation } from './webauthn'

export type Enrolled = Result<typeof enrolTotp>

/**
 * Answers with the members of `mfa_required`. Only a user without a factor needs `confirmation`. With `enrol: false`,
 * that alone gets them a `token`, unless they must have a factor.
 */
export const startStepUp = (confirmation?: Confirmation & { enrol?: boolean }) =>
  authserverAsUserLoggingIn.post('/login-step-up', confirmation)

export const startEnrollingTotp = (mfa_token: string) => authserver.post('/login-enrol-totp', { mfa_token })

export const enrolTotp = (mfa_token: string, code: string) =>
  authserver.post('/login-enrol-totp-confirm', { mfa_token, code })

export const startEnrollingPasskey = (mfa_token: string) =>
  authserver.post('/login-enrol-passkey-options', { mfa_token }).then(forCreation)

export const enrolPasskey = (mfa_token: string, name: string, credential: RegistrationResponseJSON) =>
  authserver.post('/login-enrol-passkey', { mfa_token, name, credential: { ...credential } })
