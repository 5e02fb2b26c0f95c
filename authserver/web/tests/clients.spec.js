// Stock client libraries against the real services. The device flow is in device.spec.js.
import { auth, extractWWWAuthenticateParams } from '@modelcontextprotocol/sdk/client/auth.js'
import { fileURLToPath } from 'node:url'
import * as oidc from 'openid-client'
import sirv from 'sirv'
import { build } from 'vite'
import { App, button, expect, heading, logIn, test } from './fixtures/index.js'

async function signIn(page, app) {
  const flow = await app.begin(page)
  await button(page, 'Allow').click()
  return flow.finish()
}

test('openid-client: code, userinfo, refresh, introspection, revocation', async ({ page, app, user }) => {
  const { config } = app
  const first = await signIn(page, app)
  const { sub } = first.claims()
  expect(await oidc.fetchUserInfo(config, first.access_token, sub)).toMatchObject({
    name: user.name,
    email: user.email,
    email_verified: true,
  })

  const second = await oidc.refreshTokenGrant(config, first.refresh_token, { scope: 'openid' })
  expect(second.refresh_token).not.toBe(first.refresh_token)
  const verdict = () => oidc.tokenIntrospection(config, second.access_token)
  expect(await verdict()).toMatchObject({ active: true, sub, scope: 'openid', client_id: app.id })

  await oidc.tokenRevocation(config, second.refresh_token)
  expect(await verdict()).toEqual({ active: false })
  await expect(oidc.refreshTokenGrant(config, second.refresh_token)).rejects.toMatchObject({
    error: 'invalid_grant',
  })
})

test('openid-client: private_key_jwt', async ({ page, site, user, latchkey }) => {
  const keys = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, true, [
    'sign',
    'verify',
  ])
  const metadata = {
    token_endpoint_auth_method: 'private_key_jwt',
    jwks: { keys: [await crypto.subtle.exportKey('jwk', keys.publicKey)] },
    id_token_signed_response_alg: 'ES256',
  }
  const app = await App.register(latchkey, site, metadata, oidc.PrivateKeyJwt(keys.privateKey))
  expect(app.config.clientMetadata().client_secret).toBeUndefined()
  const tokens = await signIn(page, app)
  expect((await oidc.refreshTokenGrant(app.config, tokens.refresh_token)).claims().email).toBe(user.email)
})

test('oidc-client-ts: the example signs in, refreshes and signs out from another origin', async ({
  page,
  site,
  account,
  latchkey,
}) => {
  const flags = ['--public', '--redirect-uri', `${site.url}/`, '--post-logout-redirect-uri', `${site.url}/`]
  const { client_id } = await latchkey.createClient('Example app', ...flags)
  const outDir = test.info().outputPath('example')
  await build({
    root: fileURLToPath(new URL('../example', import.meta.url)),
    logLevel: 'error',
    build: { outDir },
    define: {
      'import.meta.env.VITE_ISSUER': JSON.stringify(latchkey.url),
      'import.meta.env.VITE_CLIENT_ID': JSON.stringify(client_id),
    },
  })
  site.handler = sirv(outDir)

  await page.goto(site.url)
  await button(page, 'Sign in').click()
  await logIn(page, account)
  await button(page, 'Allow').click()
  await expect(page.getByText(`Signed in as ${account.name} (${account.email})`)).toBeVisible()

  const rename = { token: account.token, body: { name: 'Renamed' } }
  await latchkey.ok('POST', `${latchkey.resourceUrl}/user-change-name`, rename)
  await button(page, 'Refresh').click()
  await expect(page.getByRole('status')).toContainText('Signed in as Renamed')

  await button(page, 'Sign out').click()
  await expect(page.getByRole('status')).toHaveText('Not signed in')
  await button(page, 'Sign in').click()
  await expect(heading(page)).toHaveText('Log in to Latchkey')
})

test('the MCP SDK gets from a 401 to a token for that resource', async ({ page, site, user, latchkey }) => {
  const kept = {}
  const provider = {
    redirectUrl: site.callback,
    clientMetadata: {
      client_name: 'MCP client',
      redirect_uris: [site.callback],
      grant_types: ['authorization_code', 'refresh_token'],
      response_types: ['code'],
      token_endpoint_auth_method: 'none',
    },
    clientInformation: () => kept.client,
    saveClientInformation: (client) => (kept.client = client),
    tokens: () => kept.tokens,
    saveTokens: (tokens) => (kept.tokens = tokens),
    codeVerifier: () => kept.verifier,
    saveCodeVerifier: (verifier) => (kept.verifier = verifier),
    redirectToAuthorization: (url) => (kept.url = url),
  }
  const serverUrl = `${latchkey.resourceUrl}/auth`
  const refusal = await fetch(serverUrl)
  expect(refusal.status).toBe(401)
  const server = { serverUrl, ...extractWWWAuthenticateParams(refusal) }
  expect(server.resourceMetadataUrl.origin).toBe(latchkey.resourceUrl)

  expect(await auth(provider, server)).toBe('REDIRECT')
  expect(new URL(kept.url.searchParams.get('resource')).origin).toBe(latchkey.resourceUrl)
  await page.goto(kept.url.href)
  await button(page, 'Allow').click()
  await expect(page).toHaveURL((url) => url.origin === site.url)
  const authorizationCode = new URL(page.url()).searchParams.get('code')
  expect(await auth(provider, { ...server, authorizationCode })).toBe('AUTHORIZED')
  const first = kept.tokens.access_token
  expect((await latchkey.whoIs(first)).body.email).toBe(user.email)

  expect(await auth(provider, server)).toBe('AUTHORIZED')
  expect(kept.tokens.access_token).not.toBe(first)
  expect((await latchkey.whoIs(kept.tokens.access_token)).status).toBe(200)
})
