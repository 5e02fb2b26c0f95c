import type {
  AuthenticationResponseJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/browser'
import { language } from '@/language/texts'
import { authserver, authserverAsUser, type Message } from './http'

export interface TokenAnswer extends Message {
  token: string
}

export interface NewPassword {
  password: string
  password_confirmation: string
}

export const createAccount = (account: { name: string; email: string; terms: boolean }) =>
  authserver.post('/create-account', { ...account, locale: language.value.tag })

export const requestVerification = (email: string) =>
  authserver.post('/email-verification-request', { email, locale: language.value.tag })

export const requestPasswordReset = (email: string) =>
  authserver.post('/password-reset-request', { email, locale: language.value.tag })

/** `signedRoute` is the path and query of a mailed link, exactly as they arrived. */
export const spendLink = (
  signedRoute: string,
  input: NewPassword & { terms?: boolean; former_password?: string },
) => authserver.put<TokenAnswer>(signedRoute, input)

export const logIn = (credentials: { email: string; password: string }) =>
  authserver.post<TokenAnswer>('/login', credentials)

export const requestLoginCode = (email: string) =>
  authserver.post<{ login_token: string }>('/login-code-request', { email, locale: language.value.tag })

export const logInWithMailedCode = (login_token: string, code: string) =>
  authserver.post<TokenAnswer>('/login-code', { login_token, code })

export const logInWithCode = (mfa_token: string, code: string) =>
  authserver.post<TokenAnswer>('/login-mfa', { mfa_token, code })

export const fetchPasskeyLoginOptions = (mfa_token?: string) =>
  authserver.post<{ options: PublicKeyCredentialRequestOptionsJSON }>('/login-passkey-options', { mfa_token })

export const logInWithPasskey = (credential: AuthenticationResponseJSON, mfa_token?: string) =>
  authserver.post<TokenAnswer>('/login-passkey', { credential, mfa_token })

export const renewSession = (renewal_token: string) =>
  authserver.post<TokenAnswer>('/session-renewal', { renewal_token })

export const logOut = () => authserverAsUser.post('/logout')
