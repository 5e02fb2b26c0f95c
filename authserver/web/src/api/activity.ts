import { resourceApi, type Paged } from './http'

interface Party {
  id: string
  /** The address at the time. Null for an admin whose account has been deleted or transferred. */
  email: string | null
}

export interface ActivityEvent {
  id: string
  kind: string
  detail: string
  app_name: string | null
  by_admin: boolean
  ip: string
  browser: string
  created_at: string
  /** Only admins see these three. */
  user?: Party
  admin?: Party
  /** The program that acted through the admin API. */
  admin_client?: { id: string; name: string | null }
}

export type ActivityFilter = Partial<
  Record<'user_id' | 'admin_id' | 'admin_client_id' | 'kind' | 'ip' | 'since' | 'until', string>
>

export type ActivityPage = Paged<'events', ActivityEvent>

export const fetchOwnActivity = (after?: string) => resourceApi.get<ActivityPage>('/user-activity', { after })

export const fetchAllActivity = (filter: ActivityFilter, after?: string) =>
  resourceApi.get<ActivityPage>('/admin-activity', { ...filter, after })
