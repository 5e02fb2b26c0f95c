// Package factor holds an account's second factors: an authenticator app (TOTP), passkeys, and recovery codes.
// resourceapi adds and removes them, and authserver checks them at login.
//
// An account has recovery codes only while it has an app or a passkey. The first of those brings ten codes and
// ends the account's other sessions, which a password alone has opened; the last one takes the codes away.
//
// Everything that is single-use (a TOTP step, a recovery code, a WebAuthn challenge) is spent by a conditional
// write under the account's lock.
package factor
