import { resourceApi } from './http'
import type { Schemas } from './openapi'

export type Session = Schemas['Sessions'][number]

export const fetchSessions = () => resourceApi.get('/user-sessions')

export const endSession = (id: string) => resourceApi.delete(['/user-sessions/{id}', id])

export const endOtherSessions = () => resourceApi.post('/user-end-other-sessions')
