import { button, expect, expectPresentable, heading, logIn, storedToken, test } from './fixtures/index.js'

test('a wrong redirect URI gets an error page', async ({ page, app, site }) => {
  await app.begin(page, { redirect_uri: `${site.url}/elsewhere` })
  await expect(heading(page)).toHaveText('You cannot sign in to this app')
  await expect(page).toHaveURL(/\/oauth2\/authorize\?/)
  await expectPresentable(page, 'server-error')
})

test('form_post delivers the code, and logout asks first', async ({ page, app, site, account, latchkey }) => {
  const flow = await app.begin(page, { response_mode: 'form_post' })
  await logIn(page, account)
  await button(page, 'Allow').click()
  expect((await flow.finish()).claims().email).toBe(account.email)
  await expect(page).toHaveURL(site.callback)

  // The page leaves at once, unless the app answers with no content.
  const posted = new Promise(
    (resolve) => (site.handler = (_, response) => resolve(response.writeHead(204).end())),
  )
  await app.begin(page, { response_mode: 'form_post' })
  await posted
  await expect(heading(page)).toHaveText('Returning to the app')
  await expectPresentable(page, 'server-form-post')

  await page.goto('/oauth2/logout')
  await expect(heading(page)).toHaveText('Log out?')
  await expectPresentable(page, 'server-logout')
  const token = await storedToken(page)
  expect((await latchkey.whoIs(token)).status).toBe(200)
  await button(page, 'Log out').click()
  await expect(heading(page)).toHaveText('You are logged out')
  expect((await latchkey.whoIs(token)).status).toBe(401)
})
