// An attempt at a provider waits in storage under its `state`. Not in the tab's own, since a provider that logs in by a
// mailed link or through its app sends the visitor back in another.
import type { Departure } from '@/api/providers'
import { config } from '@/config'
import { stored } from '@/preferences/stored'

interface Intent {
  provider: string
  purpose: 'login' | 'link'
  next?: string
}

type Attempt = Intent & { attempt: string; until: number }

// The previous release's pages use this key, and an attempt may begin at one of its replicas.
const storage = stored('trips')
const lifetime = 30 * 60 * 1000

function underWay() {
  try {
    const entries = Object.entries(JSON.parse(storage.value ?? '{}') as Record<string, Attempt>)
    return new Map(entries.filter(([, { until }]) => until > Date.now()))
  } catch {
    return new Map<string, Attempt>()
  }
}

function save(attempts: Map<string, Attempt>) {
  storage.value = attempts.size ? JSON.stringify(Object.fromEntries(attempts)) : null
}

export function depart({ redirect_to, state, attempt }: Departure, intent: Intent) {
  save(underWay().set(state, { ...intent, attempt, until: Date.now() + lifetime }))
  location.assign(redirect_to)
}

/** The attempt that has come back with `state`, if it began in this browser. It is forgotten. */
export function endAttempt(state: string) {
  const attempts = underWay()
  const begun = attempts.get(state)
  attempts.delete(state)
  save(attempts)
  return begun
}

export const findProvider = (id: string | null) => config.providers.find((provider) => provider.id === id)

export const providerName = (id: string) => findProvider(id)?.name ?? id
