import type { Group } from '@/api/groups'
import { t } from '@/language/texts'

const countLimit = 10_000

export const groupPage = (name: string) => `/admin/groups/${encodeURIComponent(name)}`

export const groupSize = ({ member_count: count }: Group) =>
  t(count < countLimit ? 'groups.size' : 'groups.size_or_more', { count })
