import { computed, shallowRef } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { fetchAuthorization, type Authorization } from '@/api/consent'
import { toFailure } from '@/api/failure'
import { destinationOf } from '@/session/destination'
import { useUserStore } from '@/session/userStore'

interface PendingAuthorization extends Authorization {
  request: string
}

// Kept so that the login page can name the app as soon as it opens.
const latest = shallowRef<PendingAuthorization>()

/** Asks as the user if there is one, and as a visitor if their session turns out to have ended. */
export async function loadAuthorization(request: string): Promise<PendingAuthorization> {
  const store = useUserStore()
  try {
    if (store.access.token && !store.access.user) await store.setSession()
    return (latest.value = { ...(await fetchAuthorization(request, store.access.token)), request })
  } catch (error) {
    if (toFailure(error).kind !== 'no_access') throw error
    store.removeSession()
    return (latest.value = { ...(await fetchAuthorization(request, false)), request })
  }
}

/** The authorization that this page leads to, if any. */
export function useWaitingApp() {
  const { path, query } = useRouter().resolve(destinationOf(useRoute()) ?? '/')
  const request = path === '/consent' ? String(query.request) : undefined
  // Logging in works without the app's name, and the consent page reports what is wrong.
  if (request && latest.value?.request !== request) loadAuthorization(request).catch(() => undefined)
  return computed(() => (latest.value?.request === request ? latest.value : undefined))
}
