import { onScopeDispose } from 'vue'
import type { Request } from '@/responses/useRequest'

const interval = 2000

/** Runs a request again and again while its page can be seen. After a failure it waits for the user's retry. */
export function useRefresh(request: Request, wanted = () => true) {
  const timer = setInterval(() => {
    if (!document.hidden && !request.failure && wanted()) void request.run()
  }, interval)
  onScopeDispose(() => clearInterval(timer))
}
