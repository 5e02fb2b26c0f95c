import { resourceApi } from './http'
import type { Query, ResourceApiPaths, Result, Schemas } from './openapi'

export type ActivityEvent = Schemas['Event']

export type ActivityFilter = Query<ResourceApiPaths['/admin-activity']>

export type ActivityPage = Result<typeof fetchAllActivity>

export const fetchOwnActivity = (after?: string) => resourceApi.get('/user-activity', { after })

export const fetchAllActivity = (filter: ActivityFilter, after?: string) =>
  resourceApi.get('/admin-activity', { ...filter, after })
