import { startAuthentication, startRegistration } from '@simplewebauthn/browser'
import { fetchPasskeyLoginOptions, logInWithPasskey } from '@/api/account'
import { confirmWithPasskey, fetchConfirmationOptions, type Confirmation } from '@/api/confirmation'
import { enrolPasskey, startEnrollingPasskey } from '@/api/enrolment'
import { fetchNewPasskeyOptions, savePasskey } from '@/api/factors'
import { Failure } from '@/api/failure'
import { t } from '@/language/texts'

export { browserSupportsWebAuthn as passkeysWork } from '@simplewebauthn/browser'

// To keep sites from probing for passkeys, browsers do not say why a prompt ended.
function explain(error: Error): never {
  const messages: Record<string, string> = {
    NotAllowedError: 'passkey.closed',
    InvalidStateError: 'passkey.exists',
  }
  throw new Failure('refused', () => t(messages[error.name] ?? 'passkey.failed'))
}

/** With `mfaToken` the passkey is the second factor, and otherwise the whole login. */
export async function promptForPasskey(mfaToken?: string) {
  const { options } = await fetchPasskeyLoginOptions(mfaToken)
  return logInWithPasskey(await startAuthentication({ optionsJSON: options }).catch(explain), mfaToken)
}

export async function createPasskey(name: string, confirmation: Confirmation) {
  const { options } = await fetchNewPasskeyOptions(confirmation)
  return savePasskey(name, await startRegistration({ optionsJSON: options }).catch(explain))
}

/** For a login that must have a second factor before it gets a token. */
export async function createFirstPasskey(mfaToken: string, name: string) {
  const { options } = await startEnrollingPasskey(mfaToken)
  return enrolPasskey(mfaToken, name, await startRegistration({ optionsJSON: options }).catch(explain))
}

/** A key that is a second factor only needs the `password` beside it. */
export async function proveWithPasskey(password: string) {
  const { options } = await fetchConfirmationOptions()
  return confirmWithPasskey(await startAuthentication({ optionsJSON: options }).catch(explain), password)
}
