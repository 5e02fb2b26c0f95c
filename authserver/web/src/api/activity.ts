import { resourceApi, type Paged } from './http'

interface Party {
  id: string
  email: string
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
  /** Only admins see these two. */
  user?: Party
  admin?: Party
}

export type ActivityFilter = Partial<
  Record<'user_id' | 'admin_id' | 'kind' | 'ip' | 'since' | 'until', string>
>

export type ActivityPage = Paged<'events', ActivityEvent>

export const fetchOwnActivity = (after?: string) => resourceApi.get<ActivityPage>('/user-activity', { after })

export const fetchAllActivity = (filter: ActivityFilter, after?: string) =>
  resourceApi.get<ActivityPage>('/admin-activity', { ...filter, after })
