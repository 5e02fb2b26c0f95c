import { useRoute, useRouter, type RouteLocationRaw } from 'vue-router'
import type { TokenAnswer } from '@/api/account'
import { rememberedEmail } from '@/preferences/consent'
import { destinationOf, forgetDestination, home, isPage } from './destination'
import { useUserStore } from './userStore'

/** The way into and out of a session. */
export function useSession() {
  const route = useRoute()
  const router = useRouter()
  const store = useUserStore()

  /** Replaces the page, so that Back does not return to a login form or a spent link. */
  async function goOn(destination = destinationOf(route) ?? home) {
    if (isPage(router, destination)) await router.replace(destination)
    else location.replace(destination)
  }

  /** Every call that answers with a token goes through here. */
  async function start(call: Promise<TokenAnswer>, email: string, destination?: string) {
    store.setToken((await call).token)
    rememberedEmail.value = email
    forgetDestination(email)
    await goOn(destination)
  }

  /** For when the server has ended the session. Other tabs follow. */
  async function end(to: RouteLocationRaw) {
    store.removeToken()
    store.removeSession()
    await router.replace(to)
  }

  return { start, goOn, end }
}
