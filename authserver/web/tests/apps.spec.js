import { randomUUID } from 'node:crypto'
import * as oidc from 'openid-client'
import {
  App,
  button,
  confirm,
  dialog,
  expect,
  expectFieldError,
  expectPresentable,
  field,
  link,
  notifications,
  row,
  submit,
  test,
} from './fixtures/index.js'

test.use({ permissions: ['clipboard-read', 'clipboard-write'] })

async function takeCredentials(page) {
  await button(dialog(page), 'Copy Client secret').click()
  await expect(button(dialog(page), 'Copied Client secret')).toBeVisible()
  const client_secret = await page.evaluate(() => navigator.clipboard.readText())
  const client_id = await field(dialog(page), 'Client ID').innerText()
  await button(page, 'Done').click()
  await expect(field(page, 'Client secret')).toBeHidden()
  return { client_id, client_secret }
}

test('a developer registers an app, edits it, rotates its secret and deletes it', async ({
  page,
  site,
  user,
  latchkey,
}) => {
  async function isAccepted(client) {
    const { config } = await App.connect(latchkey, site, client)
    const status = await oidc.clientCredentialsGrant(config).then(
      () => 200,
      (error) => error.status,
    )
    expect([200, 401]).toContain(status)
    return status === 200
  }

  await page.goto('/dashboard/developer')
  await expect(field(page, 'Issuer')).toHaveText(latchkey.url)
  await link(page, 'New app').click()
  await submit(page, 'Create app', { Name: 'Recipes', 'Redirect URIs': 'not a URI' })
  await expectFieldError(page, 'Redirect URIs', /redirect URI/)
  await submit(page, 'Create app', { 'Redirect URIs': `${site.url}/first\n${site.callback}\n` })
  await expect(field(page, 'Client secret')).toBeVisible()
  await expectPresentable(page, 'app-secret')
  const first = await takeCredentials(page)

  await expect(page).toHaveURL(`/dashboard/developer/${first.client_id}`)
  await page.getByRole('checkbox', { name: 'Client credentials' }).check()
  await submit(page, 'Save app', { Name: 'Cookbook' })
  await expect(notifications(page)).toContainText('saved')

  await confirm(page, page, 'Rotate secret')
  const second = await takeCredentials(page)
  await expect(page.getByText('The old one works until')).toBeVisible()
  await expectPresentable(page, 'app')
  expect([await isAccepted(first), await isAccepted(second)]).toEqual([true, true])

  await button(page, 'Rotate secret').click()
  await field(page, 'The old secret ends').selectOption('At once')
  await submit(dialog(page), 'Rotate secret')
  const third = await takeCredentials(page)
  expect(await isAccepted(second)).toBe(false)

  const flow = await (await App.connect(latchkey, site, third)).begin(page)
  await button(page, 'Allow').click()
  expect((await flow.finish()).claims().email).toBe(user.email)

  await page.goto('/dashboard/developer')
  await expect(link(page, 'Cookbook')).toBeVisible()
  await expectPresentable(page, 'developer')
  await link(page, 'Cookbook').click()
  await confirm(page, page, 'Delete app')
  await expect(page.getByText('No apps yet')).toBeVisible()
  expect(await isAccepted(third)).toBe(false)
})

test('an app without a secret is given none', async ({ page, site, user, latchkey }) => {
  await page.goto('/dashboard/developer/new')
  await field(page, 'Type').selectOption('private_key_jwt')
  await submit(page, 'Create app', { Name: 'Recipes', 'Redirect URIs': site.callback, 'Public keys': '{' })
  await expectFieldError(page, 'Public keys', /not valid JSON/)
  await field(page, 'Type').selectOption('none')
  await submit(page, 'Create app')

  await expect(button(page, 'Save app')).toBeVisible()
  await expect(button(page, 'Rotate secret')).toBeHidden()
  const { apps } = await latchkey.ok('GET', '/user-apps', { token: user.token })
  expect(apps).toMatchObject([{ token_endpoint_auth_method: 'none', redirect_uris: [site.callback] }])
})

test('revoking a connected app ends its tokens', async ({ page, app, user }) => {
  const flow = await app.begin(page, { scope: 'openid email offline_access' })
  await button(page, 'Allow').click()
  const tokens = await flow.finish()
  expect(tokens.claims().email).toBe(user.email)

  await page.goto('/dashboard/apps')
  await expect(row(page, 'Field Notes')).toContainText('See your email address')
  await expectPresentable(page, 'connected-apps')
  await confirm(page, row(page, 'Field Notes'), 'Revoke')
  await expect(page.getByText('No connected apps')).toBeVisible()
  await expect(oidc.refreshTokenGrant(app.config, tokens.refresh_token)).rejects.toMatchObject({
    error: 'invalid_grant',
  })
})

test("an admin exempts another's app from PKCE and deletes it", async ({ page, site, admin, latchkey }) => {
  const name = `Legacy ${randomUUID()}`
  const app = await App.register(latchkey, site, { client_name: name })
  const withoutPkce = oidc.buildAuthorizationUrl(app.config, { redirect_uri: site.callback, nonce: 'once' })
  const answer = () => fetch(withoutPkce, { redirect: 'manual' })
  expect((await answer()).headers.get('location')).toContain('error=invalid_request')

  await page.goto('/admin/apps')
  await expect(page.getByRole('banner')).toContainText(admin.email)
  await field(page, 'Search').fill(`${name} nowhere`)
  await expect(page.getByText('No app found')).toBeVisible()
  await field(page, 'Search').fill(name)
  await confirm(page, row(page, name), 'Exempt from PKCE')
  await expect(row(page, name)).toContainText('No PKCE')
  expect((await answer()).headers.get('location')).toContain('/consent?')
  await expectPresentable(page, 'admin-apps')

  await confirm(page, row(page, name), 'Delete')
  await expect(row(page, name)).toBeHidden()
  expect((await answer()).headers.get('location')).toBeNull()
})
