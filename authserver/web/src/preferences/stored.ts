import { computed, ref } from 'vue'

/**
 * A value kept in localStorage and in step with the other tabs. Where storage is blocked or full,
 * and during pre-rendering, it lasts only as long as the page.
 */
export function stored<Value extends string = string>(name: string, onChangeInOtherTab?: () => void) {
  const key = `latchkey.${name}`
  const current = ref<string | null>(null)

  function read() {
    try {
      current.value = localStorage.getItem(key)
    } catch {
      // Keep what is in memory.
    }
  }

  function write(value: Value | null) {
    current.value = value
    try {
      if (value === null) localStorage.removeItem(key)
      else localStorage.setItem(key, value)
    } catch {
      // The value is still in memory.
    }
  }

  function catchUp() {
    const before = current.value
    read()
    if (current.value !== before) onChangeInOtherTab?.()
  }

  if (!import.meta.env.SSR) {
    read()
    addEventListener('storage', catchUp)
    // A page restored by the Back button missed the storage events in between.
    addEventListener('pageshow', catchUp)
  }
  return computed({ get: () => current.value as Value | null, set: write })
}

/** Stored entries by key, each of which is dropped at its time `until`. */
export function storedEntries<Entry>(name: string, lifetime: number) {
  type Kept = Entry & { until: number }
  const storage = stored(name)

  function read() {
    try {
      const entries = Object.entries(JSON.parse(storage.value ?? '{}') as Record<string, Kept>)
      return new Map(entries.filter(([, { until }]) => until > Date.now()))
    } catch {
      return new Map<string, Kept>()
    }
  }

  function change(edit: (entries: Map<string, Kept>) => unknown) {
    const entries = read()
    edit(entries)
    storage.value = entries.size ? JSON.stringify(Object.fromEntries(entries)) : null
  }

  return {
    get: (key: string) => read().get(key),
    set: (key: string, entry: Entry) =>
      change((all) => all.set(key, { ...entry, until: Date.now() + lifetime })),
    forget: (key: string) => change((all) => all.delete(key)),
  }
}
