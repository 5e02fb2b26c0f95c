import { reactive, ref, shallowRef, watch } from 'vue'
import { useRouter } from 'vue-router'
import { toFailure, type Failure } from '@/api/failure'
import { storedToken } from '@/session/storedToken'
import { handleUnauthorized } from './unauthorized'
import { useCountdown } from './useCountdown'

export interface Request<Result = unknown> {
  /** Never rejects. Resolves to whether the action succeeded. */
  run: () => Promise<boolean>
  loading: boolean
  /** What the last successful run returned. */
  data: Result | undefined
  failure: Failure | undefined
  /** Counts down after a 429. Until it reaches zero, `run` does nothing. */
  secondsToWait: number
  /** For when the form is put to another use. A countdown stays. */
  forgetFailure: () => void
}

/**
 * Response handling for every page: wrap the calls in an action, and hand the result to UiForm,
 * UiLoaded or UiFailure, which show its progress and its failure.
 */
export function useRequest<Result>(action: () => Promise<Result>): Request<Result> {
  const router = useRouter()
  const loading = ref(false)
  const data = shallowRef<Result>()
  const failure = shallowRef<Failure>()
  const { secondsLeft, start: startCountdown } = useCountdown()

  watch(secondsLeft, (seconds) => {
    if (seconds === 0) failure.value = undefined
  })

  async function fail(cause: Failure) {
    const redirect = handleUnauthorized(cause, router.currentRoute.value)
    if (redirect) return router.push(redirect)
    if (cause.kind === 'throttled') startCountdown(cause.retryAfterSeconds)
    failure.value = cause
  }

  async function run() {
    if (loading.value || secondsLeft.value > 0) return false
    const token = storedToken.value
    loading.value = true
    failure.value = undefined
    try {
      data.value = await action()
      return true
    } catch (error) {
      const cause = toFailure(error)
      // A late 401 for an earlier token says nothing about the present one.
      if (cause.kind !== 'no_access' || token === storedToken.value) await fail(cause)
      return false
    } finally {
      loading.value = false
    }
  }

  function forgetFailure() {
    if (secondsLeft.value === 0) failure.value = undefined
  }

  return reactive({
    run,
    forgetFailure,
    loading,
    data,
    failure,
    secondsToWait: secondsLeft,
  }) as Request<Result>
}

/** A request that starts at once, for what a page shows. Run it again to refresh. */
export function useLoad<Result>(action: () => Promise<Result>) {
  const request = useRequest(action)
  void request.run()
  return request
}
