import { resourceApi } from './http'
import type { Result } from './openapi'

export type AccountLanguage = Result<typeof fetchLanguage>

export const fetchLanguage = () => resourceApi.get('/user-language')

export const saveLanguage = (language: AccountLanguage) => resourceApi.put('/user-language', language)
