import { resourceApi } from './http'

export interface Backpanel {
  users: number
}

export const fetchBackpanel = () => resourceApi.get<Backpanel>('/admin-backpanel')
