import {
  button,
  expect,
  expectFieldError,
  expectLoggedInAs,
  field,
  heading,
  link,
  logIn,
  newEmail,
  notifications,
  storedToken,
  submit,
  test,
} from './fixtures/index.js'

test('login works by keyboard, survives a reload, and logout reaches other tabs', async ({
  page,
  context,
  account,
  latchkey,
}) => {
  await page.goto('/dashboard/security')
  await expect(page).toHaveURL('/login?next=/dashboard/security')
  await expect(field(page, 'Email')).toHaveAttribute('autocomplete', 'username webauthn')
  await expect(field(page, 'Password')).toHaveAttribute('autocomplete', 'current-password')

  await submit(page, 'Log in')
  await expectFieldError(page, 'Email', 'Fill in this field.')
  await logIn(page, { ...account, password: 'not the password' })
  await expect(page.getByRole('alert')).toContainText(/password/i)

  await field(page, 'Email').focus()
  await page.keyboard.press('Tab')
  await page.keyboard.insertText(account.password)
  await page.keyboard.press('Enter')
  await expect(page).toHaveURL('/dashboard/security')
  await expect(heading(page)).toBeFocused()
  await expect(page).toHaveTitle('Security · Latchkey')
  expect(await context.cookies()).toContainEqual(expect.objectContaining({ httpOnly: true }))

  await page.reload()
  await expectLoggedInAs(page, account.email)
  const otherTab = await context.newPage()
  await otherTab.goto('/login')
  await expect(otherTab).toHaveURL('/dashboard')
  await expectLoggedInAs(otherTab, account.email)

  const token = await storedToken(page)
  await button(page, 'Log out').click()
  await expect(page).toHaveURL('/login')
  await expect(otherTab).toHaveURL('/login')
  expect(await storedToken(page)).toBeNull()
  expect((await latchkey.whoIs(token)).status).toBe(401)
})

test('a destination never leads off this site', async ({ page, user, latchkey }) => {
  const otherHost = new URL(latchkey.mailboxUrl).host
  for (const start of ['http://', '//', '/\\', '/\t/', '/.//']) {
    await page.goto(`/login?next=${encodeURIComponent(start + otherHost)}`)
    await expect(page).toHaveURL('/dashboard')
  }
  await expectLoggedInAs(page, user.email)
})

test('a destination outside the app is loaded from the server', async ({ page, account }) => {
  await page.goto(`/login?next=${encodeURIComponent('/robots.txt?a=b%20c')}`)
  await logIn(page, account)
  await expect(page).toHaveURL('/robots.txt?a=b%20c')
  await expect(page.getByText('User-agent')).toBeVisible()
})

test('an ended session leads to the login page and back', async ({ page, user, latchkey }) => {
  await page.goto('/dashboard?from=test')
  await expect(button(page, 'Save name')).toBeVisible()
  await latchkey.ok('POST', '/logout', { token: user.token })

  await submit(page, 'Save name', { Name: 'Too late' })
  await expect(notifications(page)).toContainText('Your session has ended')
  expect(await storedToken(page)).toBe(user.token)
  await page.reload()
  await logIn(page, user)
  await expect(page).toHaveURL('/dashboard?from=test')
})

test('an unverified address leads to the verification page', async ({ page, user, latchkey }) => {
  await latchkey.transferLink(user, newEmail())
  await page.goto('/login')
  await logIn(page, user)
  await expect(page).toHaveURL('/email-verification#transfer')
  await expect(page.getByRole('main')).toContainText('transfer')
  await expect(field(page, 'Email')).toHaveValue(user.email)
  expect(await storedToken(page)).toBeNull()
})

test('a long wait is given in hours', async ({ page, account }) => {
  await page.goto('/login')
  await page.route('**/login', (route) =>
    route.fulfill({ status: 429, headers: { 'Retry-After': '86400' }, json: { message: 'Too many.' } }),
  )
  await logIn(page, account)
  await expect(page.getByRole('timer')).toHaveText('24 hours')
})

test('too many attempts start a countdown', async ({ page, account, latchkey }) => {
  const guess = { email: account.email, password: 'not the password' }
  for (let attempt = 0; attempt < 7; attempt++) await latchkey.call('POST', '/login', { body: guess })
  await page.clock.install()
  await page.goto('/login')
  await logIn(page, account)
  await expect(page.getByRole('timer')).toHaveText(/^[3-6]\d seconds$/)
  await expect(button(page, 'Log in')).toBeDisabled()

  await page.clock.fastForward(30_000)
  await expect(page.getByRole('timer')).toHaveText(/^([12]?\d|30) seconds$/)
  await page.clock.fastForward(30_000)
  await expect(button(page, 'Log in')).toBeEnabled()
  await expect(page.getByRole('alert')).toBeHidden()
})

test('without a network, a form keeps its input and offers a retry', async ({ page, context, user }) => {
  await page.goto('/dashboard')
  await expectLoggedInAs(page, user.email)
  await context.setOffline(true)
  await submit(page, 'Save name', { Name: 'Saved later' })
  await expect(page.getByRole('alert')).toContainText('No answer came')

  await context.setOffline(false)
  await button(page, 'Try again').click()
  await expect(page.getByRole('banner')).toContainText('Saved later')

  await context.setOffline(true)
  await link(page, 'Security').click()
  await expect(notifications(page)).toContainText('could not be loaded')
  await context.setOffline(false)
  await button(page, 'Try again').click()
  await expect(heading(page)).toHaveText('Security')
})

test('a 503 on reload keeps the user logged in', async ({ page, user, latchkey }) => {
  await page.route(`${latchkey.resourceUrl}/auth`, (route) =>
    route.fulfill({ status: 503, body: '<h1>Proxy</h1>' }),
  )
  await page.goto('/dashboard/account')
  await expect(page.getByText('unavailable right now. You are still logged in')).toBeVisible()

  await page.unrouteAll()
  await button(page, 'Try again').click()
  await expect(heading(page)).toHaveText('Account')
  await expectLoggedInAs(page, user.email)
})
