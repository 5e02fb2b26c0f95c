// For a login that needs a second factor which it does not have yet.
import type {
  PublicKeyCredentialCreationOptionsJSON,
  RegistrationResponseJSON,
} from '@simplewebauthn/browser'
import type { TokenAnswer } from './account'
import type { Confirmation } from './confirmation'
import type { RecoveryCodes, TotpSecret } from './factors'
import type { FailureBody } from './failure'
import { authserver, authserverAsUserLoggingIn } from './http'

export type Enrolled = TokenAnswer & RecoveryCodes

/**
 * Answers with the members of `mfa_required`. Only a user without a factor needs `confirmation`. With `enrol: false`,
 * that alone gets them a `token`, unless they must have a factor.
 */
export const startStepUp = (confirmation?: Confirmation & { enrol?: boolean }) =>
  authserverAsUserLoggingIn.post<FailureBody>('/login-step-up', confirmation)

export const startEnrollingTotp = (mfa_token: string) =>
  authserver.post<TotpSecret>('/login-enrol-totp', { mfa_token })

export const enrolTotp = (mfa_token: string, code: string) =>
  authserver.post<Enrolled>('/login-enrol-totp-confirm', { mfa_token, code })

export const startEnrollingPasskey = (mfa_token: string) =>
  authserver.post<{ options: PublicKeyCredentialCreationOptionsJSON }>('/login-enrol-passkey-options', {
    mfa_token,
  })

export const enrolPasskey = (mfa_token: string, name: string, credential: RegistrationResponseJSON) =>
  authserver.post<Enrolled>('/login-enrol-passkey', { mfa_token, name, credential })
