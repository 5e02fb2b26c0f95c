import { fetchProfile } from '@/api/profile'
import { config } from '@/config'
import { useLoad } from '@/responses/useRequest'

/** Whether a company's provider is the account's only way in. */
export const useManaged = () =>
  useLoad(async () => config.providers.length > 0 && (await fetchProfile()).user.managed)
