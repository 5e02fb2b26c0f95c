import { authserver, authserverAsUser, type Message } from './http'

export interface TokenAnswer extends Message {
  token: string
}

export interface NewPassword {
  password: string
  password_confirmation: string
}

export const createAccount = (account: { name: string; email: string; terms: boolean }) =>
  authserver.post('/create-account', account)

export const requestVerification = (email: string) =>
  authserver.post('/email-verification-request', { email })

export const requestPasswordReset = (email: string) => authserver.post('/password-reset-request', { email })

/** `signedRoute` is the path and query of a mailed link, exactly as they arrived. */
export const spendLink = (signedRoute: string, input: NewPassword & { terms?: boolean }) =>
  authserver.put<TokenAnswer>(signedRoute, input)

export const logIn = (credentials: { email: string; password: string }) =>
  authserver.post<TokenAnswer>('/login', credentials)

export const logOut = () => authserverAsUser.post('/logout')
