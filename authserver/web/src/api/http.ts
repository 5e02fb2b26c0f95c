import axios, { type AxiosRequestConfig } from 'axios'
import { config } from '@/config'
import { t } from '@/language/texts'
import { storedToken } from '@/session/storedToken'
import { demandStepUp } from '@/stepUp/demand'
import { Failure, toFailure } from './failure'

export interface Message {
  message: string
}

/** One page of a list. `next` asks for the page after it, and is null on the last. */
export type Paged<Key extends string, Item> = Record<Key, Item[]> & { next: string | null }

/** Its methods resolve to the body of the answer, and reject with a Failure. */
function service(defaults: () => AxiosRequestConfig) {
  async function send<Answer>(request: AxiosRequestConfig): Promise<Answer> {
    try {
      return (await axios.request<Answer>({ timeout: 20_000, ...defaults(), ...request })).data
    } catch (error) {
      const failure = toFailure(error)
      if (failure.body.status !== 'step_up_required') throw failure
      if (await demandStepUp()) return send(request)
      throw new Failure('refused', () => t('step_up.declined'))
    }
  }
  const withBody =
    (method: string) =>
    <Answer = Message>(url: string, data: unknown = {}, options?: AxiosRequestConfig) =>
      send<Answer>({ method, url, data, ...options })

  return {
    get: <Answer>(url: string, params?: object, options?: AxiosRequestConfig) =>
      send<Answer>({ url, params, ...options }),
    delete: <Answer = Message>(url: string) => send<Answer>({ method: 'DELETE', url }),
    post: withBody('POST'),
    put: withBody('PUT'),
    patch: withBody('PATCH'),
  }
}

const bearer = () => ({ headers: { Authorization: `Bearer ${storedToken.value ?? ''}` } })
// Credentials let authserver set and clear the cookie that its OAuth pages use.
const authserverDefaults = () => ({ baseURL: config.authserverUrl, withCredentials: true })

// A login ends or joins the session that it replaces. From another site, no cookie would say which that is.
const formerToken = () => ({ headers: storedToken.value ? { 'X-Former-Token': storedToken.value } : {} })

export const authserver = service(() => ({ ...authserverDefaults(), ...formerToken() }))
export const authserverAsUser = service(() => ({ ...authserverDefaults(), ...bearer() }))
export const authserverAsUserLoggingIn = service(() => ({
  ...authserverDefaults(),
  headers: { ...bearer().headers, ...formerToken().headers },
}))
export const resourceApi = service(() => ({ baseURL: config.resourceApiUrl, ...bearer() }))
