import type {
  PublicKeyCredentialCreationOptionsJSON,
  RegistrationResponseJSON,
} from '@simplewebauthn/browser'
import type { Confirmation } from './confirmation'
import { resourceApi } from './http'

export interface Passkey {
  id: string
  name: string
  synced: boolean
  /** False until it has asked its owner for a PIN or fingerprint. */
  user_verified: boolean
  created_at: string
  last_used_at: string | null
}

export interface Factors {
  totp: boolean
  recovery_codes_left: number
  passkeys: Passkey[]
}

export interface TotpSecret {
  secret: string
  uri: string
}

export interface RecoveryCodes {
  recovery_codes: string[]
}

export const hasSecondFactor = (factors: Factors) => factors.totp || factors.passkeys.length > 0

export const fetchFactors = () => resourceApi.get<Factors>('/user-factors')

export const startTotp = (confirmation: Confirmation) =>
  resourceApi.post<TotpSecret>('/user-totp', confirmation)

export const confirmTotp = (code: string) => resourceApi.post<RecoveryCodes>('/user-totp-confirm', { code })

export const removeTotp = (confirmation: Confirmation) => resourceApi.post('/user-totp-remove', confirmation)

export const replaceRecoveryCodes = (confirmation: Confirmation) =>
  resourceApi.post<RecoveryCodes>('/user-recovery-codes', confirmation)

export const fetchNewPasskeyOptions = (confirmation: Confirmation) =>
  resourceApi.post<{ options: PublicKeyCredentialCreationOptionsJSON }>('/user-passkey-options', confirmation)

/** There are recovery codes only if the account had none. */
export const savePasskey = (name: string, credential: RegistrationResponseJSON) =>
  resourceApi.post<RecoveryCodes>('/user-passkeys', { name, credential })

export const renamePasskey = (id: string, name: string) => resourceApi.put(`/user-passkeys/${id}`, { name })

export const removePasskey = (id: string, confirmation: Confirmation) =>
  resourceApi.post(`/user-passkeys/${id}/remove`, confirmation)
