// The OpenAPI files leave the shapes of WebAuthn to its own specification.
import type {
  PublicKeyCredentialCreationOptionsJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/browser'

export const forLogin = (answer: { options: object }) =>
  answer as { options: PublicKeyCredentialRequestOptionsJSON }

export const forCreation = (answer: { options: object }) =>
  answer as { options: PublicKeyCredentialCreationOptionsJSON }
