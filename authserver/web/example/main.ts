// A single-page app that signs its users in with Latchkey. See docs/guides/spa.md.
import { UserManager, type User } from 'oidc-client-ts'

const users = new UserManager({
  authority: import.meta.env.VITE_ISSUER,
  client_id: import.meta.env.VITE_CLIENT_ID,
  redirect_uri: `${location.origin}/`,
  post_logout_redirect_uri: `${location.origin}/`,
  scope: 'openid profile email',
})

function say(text: string) {
  document.querySelector('[role=status]')?.replaceChildren(text)
}

function show(user: User | null) {
  say(user ? `Signed in as ${user.profile.name} (${user.profile.email})` : 'Not signed in')
  for (const button of document.querySelectorAll('button')) {
    button.hidden = (button.id === 'sign-in') === Boolean(user)
  }
}

function report(error: unknown) {
  show(null)
  say(String(error))
}

function onClick(id: string, action: () => Promise<unknown>) {
  document.getElementById(id)?.addEventListener('click', () => action().catch(report))
}

onClick('sign-in', () => users.signinRedirect())
onClick('refresh', () => users.signinSilent().then(show))
onClick('sign-out', () => users.signoutRedirect())

const address = new URL(location.href)
history.replaceState(null, '', '/') // a code works once, so a reload must not bring it again
const user = address.searchParams.has('state') ? users.signinRedirectCallback(address.href) : users.getUser()
user.then(show, report)
