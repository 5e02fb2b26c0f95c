import { fetchScopes } from '@/api/apps'
import { searchGroups } from '@/api/groups'
import type { Offer } from '@/apps/form/draft'

/** Has the first page of the groups. The form takes further ones by name. */
export async function fetchOffer(): Promise<Offer> {
  const [{ built_in, scopes }, { groups }] = await Promise.all([fetchScopes(), searchGroups()])
  return { scopes: [...built_in, ...scopes], groups: groups.map(({ name }) => name) }
}
