import { exactly } from './exactJson'
import type { Factors } from './factors'
import { resourceApi, type Message, type Paged } from './http'
import type { Names, User } from './profile'
import type { Session } from './sessions'

export interface Day {
  date: string
  signups: number
  logins: number
}

export interface Backpanel {
  users: number
  unverified: number
  disabled: number
  admins: number
  failed_mails: number
  delayed_mails: number
  days: Day[]
}

export interface Account extends User, Names {
  username: string
  groups: string[]
  attributes: Record<string, unknown>
  external_id: string | null
  state: 'unverified' | 'active' | 'transfer_pending' | 'disabled'
  origin: 'signup' | 'invitation' | 'import' | 'admin'
  /** A company's provider made the account, and is its only way in. */
  managed: boolean
  transfer_to: string | null
  created_at: string
  email_verified_at: string | null
}

export interface AccountDetails {
  user: Account
  factors: Factors
  sessions: Session[]
}

export type AccountAction =
  'disable' | 'enable' | 'end-sessions' | 'send-reset' | 'clear-factors' | 'grant-admin' | 'revoke-admin'

export interface FailedMail {
  id: string
  kind: string
  recipient: string
  error: string
  failed_at: string
}

// The id comes from the page's address, where anyone may have written it.
const account = (id: string) => `/admin-users/${encodeURIComponent(id)}`

export const fetchBackpanel = () => resourceApi.get<Backpanel>('/admin-backpanel')

export const searchAccounts = (
  search: Partial<Record<'q' | 'filter' | 'email' | 'username', string>>,
  after?: string,
) => resourceApi.get<Paged<'users', Account>>('/admin-users', { ...search, after })

export const fetchAccount = (id: string) => resourceApi.get<AccountDetails>(account(id), {}, exactly)

export const editAccount = (id: string, changes: Partial<Account>) =>
  resourceApi.patch<{ user: Account }>(account(id), JSON.stringify(changes), exactly)

export const actOnAccount = (id: string, action: AccountAction) =>
  resourceApi.post(`${account(id)}/${action}`)

export const deleteAnyAccount = (id: string) => resourceApi.delete(account(id))

export const invite = (person: { name: string; email: string; groups?: string[] }) =>
  resourceApi.post<Message & { id: string }>('/admin-invitations', person)

export const fetchFailedMails = (after?: string) =>
  resourceApi.get<Paged<'mails', FailedMail>>('/admin-failed-mails', { after })

export const retryMail = (id: string) => resourceApi.post(`/admin-failed-mails/${id}/retry`)

export const discardMail = (id: string) => resourceApi.delete(`/admin-failed-mails/${id}`)
