// Follows docs/start.md on an instance that has no app yet.
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { refusal, takeCredentials } from './fixtures/appPages.js'
import {
  App,
  button,
  confirm,
  expect,
  expectPresentable,
  field,
  heading,
  link,
  notifications,
  test as base,
  submit,
} from './fixtures/index.js'
import { Latchkey } from './fixtures/latchkey.js'
import { launch } from './fixtures/launch.js'

const picture = fileURLToPath(new URL('../public/social-card.png', import.meta.url))
const filedApi = { client_id: 'files/api', client_name: 'Files', resource: 'https://files.example.com' }

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  latchkey: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'latchkey-clients-'))
    const file = join(folder, 'clients.json')
    await writeFile(file, JSON.stringify({ clients: [{ ...filedApi, client_secret: crypto.randomUUID() }] }))
    const instance = await launch({ LATCHKEY_CLIENTS_FILE: file })
    await use(new Latchkey(instance))
    await instance.stop()
    await rm(folder, { recursive: true })
  },
})
test.use({ permissions: ['clipboard-read', 'clipboard-write'] })

const expectLogoIn = (scope) =>
  expect(scope.locator('img[src*="/app-logos/"]').first()).toHaveJSProperty('naturalWidth', 512)

test('the empty backpanel leads to a first app', async ({ page, context, site, admin, latchkey }) => {
  test.slow()
  await App.register(latchkey, site)
  await page.goto('/admin')
  await expect(link(page, 'Register an app')).toBeVisible()
  await expectPresentable(page, 'first-backpanel')
  await link(page, 'Register an app').click()
  await expect(button(page, 'Create app')).toBeVisible()
  await expectPresentable(page, 'first-new-app')
  const mistyped = `${site.url}/Callback`
  await submit(page, 'Create app', { Name: 'Team wiki', 'Redirect URIs': mistyped, 'Home address': site.url })
  const app = await App.connect(latchkey, site, await takeCredentials(page))

  await page
    .locator('[type=file]')
    .setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer: Buffer.from('text') })
  await expect(page.getByRole('alert')).toContainText('not an image')
  await page.locator('[type=file]').setInputFiles(picture)
  await expect(notifications(page)).toContainText('logo was saved')

  const tab = await context.newPage()
  await app.begin(tab)
  await expect(heading(tab)).toHaveText('You cannot sign in to this app')
  await confirm(page, await refusal(page, 'upper and lower case'), 'Register this URI')
  const flow = await app.begin(tab)
  await expectLogoIn(tab)
  await expectPresentable(tab, 'consent-logo')
  await button(tab, 'Allow').click()
  expect((await flow.finish()).claims().email).toBe(admin.email)

  await tab.goto('/dashboard')
  const tile = tab.getByRole('link', { name: 'Team wiki' })
  await expectLogoIn(tile)
  await expectPresentable(tab, 'dashboard-apps')
  await tile.click()
  await expect(tab).toHaveURL(site.url)

  await confirm(page, page, 'Remove logo')
  await expect(page.locator('img[src*="/app-logos/"]')).toHaveCount(0)
  await page.goto('/admin', { waitUntil: 'networkidle' })
  await expect(page.getByText('Verified users')).toBeVisible()
  await expect(link(page, 'Register an app')).toBeHidden()

  await link(page, 'Apps').click()
  await expect(link(page, 'Files')).toBeVisible()
  await expectPresentable(page, 'admin-apps')
  await link(page, 'Files').click()
  await expect(field(page, 'Client ID')).toHaveText(filedApi.client_id)
  await page.reload()
  await expect(field(page, 'Address')).toHaveValue(filedApi.resource)
  await expect(field(page, 'Address')).toBeDisabled()
  await expect(page.getByRole('button', { name: /Save|Delete|Rotate/ })).toHaveCount(0)
  await expectPresentable(page, 'admin-app-from-file')
})
