import { isAxiosError, type AxiosResponse } from 'axios'

export type FailureKind =
  | 'invalid' // 422: see `errors`
  | 'email_not_verified' // 401
  | 'no_admin' // 401
  | 'no_access' // 401 to a call that carried the token
  | 'throttled' // 429
  | 'unavailable' // 502 to 504, or no answer at all
  | 'refused' // anything else, a wrong login included

export interface FailureBody {
  message?: string
  status?: string
  email?: string
  errors?: Record<string, string[]>
  [other: string]: unknown
}

/** Every call that fails rejects with one of these. */
export class Failure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly body: FailureBody = {},
    readonly retryAfterSeconds = 0,
  ) {
    super(message)
  }

  get errors() {
    return this.body.errors ?? {}
  }

  /** For input that the browser refuses without asking the server. */
  static invalid(errors: Record<string, string[]>) {
    return new Failure('invalid', 'Check your input.', { errors })
  }
}

const unexpected = 'Something went wrong on our side. Please try again.'

export function toFailure(error: unknown): Failure {
  if (error instanceof Failure) return error
  if (!isAxiosError(error)) {
    console.error(error)
    return new Failure('refused', unexpected)
  }
  if (!error.response) return new Failure('unavailable', 'We cannot reach the server. Check your connection.')
  return fromResponse(error.response)
}

function fromResponse({ status, data, headers, config }: AxiosResponse<unknown>) {
  // A proxy in front of the services may answer with HTML or nothing.
  const body: FailureBody = typeof data === 'object' && data ? { ...data } : {}
  const message = body.message ?? unexpected
  const wait = Math.ceil(Number(headers['retry-after'])) || 0

  if (status === 422) return new Failure('invalid', message, body)
  if (status === 429) return new Failure('throttled', 'Too many attempts.', body, wait || 60)
  if (status >= 502 && status <= 504) {
    return new Failure('unavailable', 'The service is unavailable right now.', body, wait)
  }
  if (status === 401 && (body.status === 'email_not_verified' || body.status === 'no_admin')) {
    return new Failure(body.status, message, body)
  }
  if (status === 401 && config.headers.has('Authorization')) return new Failure('no_access', message, body)
  return new Failure('refused', message, body)
}
