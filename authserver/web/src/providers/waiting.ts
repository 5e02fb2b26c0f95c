// A ticket whose holder has gone to log in, or to open a verification link. Either may happen in another tab.
import { toFailure, type Failure } from '@/api/failure'
import { linkAfterLogin, type Ticket } from '@/api/providers'
import { t } from '@/language/texts'
import { stored } from '@/preferences/stored'
import { toast } from '@/ui/toasts'
import { providerName } from './attempts'

type Waiting = Ticket & { awaits: 'login' | 'mail'; until: number }

const storage = stored('ticket')
const lifetime = 55 * 60 * 1000 // a ticket lasts an hour, and some of that has passed

export function ticketIn({ body }: Failure): Ticket {
  const { ticket, provider, name, email, email_verified, provider_only } = body as unknown as Ticket
  return { ticket, provider, name, email, email_verified, provider_only }
}

export function keepTicket(ticket: Ticket, awaits: Waiting['awaits']) {
  storage.value = JSON.stringify({ ...ticket, awaits, until: Date.now() + lifetime })
}

export function forgetTicket() {
  storage.value = null
}

export function waitingTicket() {
  try {
    const waiting = JSON.parse(storage.value ?? '{}') as Waiting
    return waiting.until > Date.now() ? waiting : undefined
  } catch {
    return undefined
  }
}

/** For the moment after a login, which stands whether or not the server agrees to the link. */
export async function linkWaitingTicket() {
  const waiting = waitingTicket()
  forgetTicket()
  if (!waiting) return
  try {
    await linkAfterLogin(waiting.ticket)
    toast.success(t('providers.linked', { provider: providerName(waiting.provider) }))
  } catch (error) {
    toast.error(toFailure(error).message)
  }
}
