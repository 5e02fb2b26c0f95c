import { authserver, authserverAsUser } from './http'
import type { Result, Schemas } from './openapi'

export type Scope = Schemas['Scopes'][number]

/** What an app or a device asks for. */
export type Question = Pick<Authorization, 'app' | 'scopes' | 'resources' | 'step'>

export type Authorization = Result<typeof fetchAuthorization>

export const fetchAuthorization = (request: string, asUser: boolean) =>
  (asUser ? authserverAsUser : authserver).post('/consent-details', { request })

export const answerAuthorization = (request: string, allow: boolean) =>
  authserverAsUser.post('/consent', { request, allow })

export const cancelAuthorization = (request: string) => authserver.post('/consent-cancel', { request })

export const fetchDeviceQuestion = (user_code: string) =>
  authserverAsUser.post('/device-details', { user_code })

export const answerDevice = (user_code: string, allow: boolean) =>
  authserverAsUser.post('/device', { user_code, allow })
