import { resourceApi } from './http'

export interface Session {
  id: string
  current: boolean
  browser: string
  user_agent: string
  ip: string
  created_at: string
  last_used_at: string
}

export const fetchSessions = () => resourceApi.get<{ sessions: Session[] }>('/user-sessions')

export const endSession = (id: string) => resourceApi.delete(`/user-sessions/${id}`)

export const endOtherSessions = () => resourceApi.post('/user-end-other-sessions')
