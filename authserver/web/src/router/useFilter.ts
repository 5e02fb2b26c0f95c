import { computed, reactive, watch } from 'vue'
import { onBeforeRouteLeave, useRoute, useRouter } from 'vue-router'

const typingPause = 300

/**
 * A list's filter, kept in the address so that Back and links return to it. Bind controls to `draft`;
 * `applied` follows after a pause, and leaves out what is empty.
 */
export function useFilter<Name extends string>(...names: Name[]) {
  const route = useRoute()
  const router = useRouter()
  const pick = (source: Record<string, unknown>) =>
    Object.fromEntries(names.map((name) => [name, String(source[name] ?? '')]))
  const filled = (values: Record<string, string>) =>
    Object.fromEntries(Object.entries(values).filter(([, value]) => value))

  const draft = reactive(pick(route.query))
  const applied = computed(() => filled(pick(route.query)) as Partial<Record<Name, string>>)
  const key = computed(() => JSON.stringify(applied.value))

  let timer: ReturnType<typeof setTimeout> | undefined
  watch(draft, () => {
    clearTimeout(timer)
    const query = filled(draft)
    if (JSON.stringify(query) !== key.value) timer = setTimeout(() => router.replace({ query }), typingPause)
  })
  watch(key, () => Object.assign(draft, pick(route.query)))
  // A change that is still waiting must not call back a user who has clicked on a result.
  onBeforeRouteLeave(() => clearTimeout(timer))

  return { draft: draft as Record<Name, string>, applied, key }
}
