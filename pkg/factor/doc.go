// Package factor holds an account's second factors: an authenticator app (TOTP), passkeys, and recovery codes.
// resourceapi adds and removes them, and authserver checks them at login. A login that must have a factor adds its
// account's first there too, by the methods that end in Of: they take the account under its lock, and need no token.
//
// An account has recovery codes only while it has an app or a passkey. The first of those brings ten codes and
// ends the account's other sessions, which a password alone has opened; the last one takes the codes away. Any later
// change to the factors takes a factor: see account.Proof.
//
// Everything that is single-use (a TOTP step, a recovery code, a WebAuthn challenge) is spent by a conditional
// write under the account's lock.
package factor
