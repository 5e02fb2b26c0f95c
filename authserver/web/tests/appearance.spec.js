import {
  button,
  expect,
  expectPresentable,
  field,
  heading,
  newEmail,
  submit,
  test,
} from './fixtures/index.js'

async function visit(page, name, url) {
  await page.goto(url)
  await expect(heading(page)).toBeVisible()
  await expectPresentable(page, name)
}

test.describe('a first visit', () => {
  test.use({ cookiesAnswered: false })

  test('the landing page and the terms are presentable', async ({ page }) => {
    await page.goto('/')
    await expect(button(page, 'Accept')).toBeVisible()
    await expectPresentable(page, 'landing')
    await button(page, 'Terms & conditions').click()
    await expectPresentable(page, 'terms')
  })
})

test('the visitor pages are presentable', async ({ page }) => {
  await visit(page, 'login', '/login')
  await visit(page, 'not-found', '/nowhere')
  await visit(page, 'reset-request', '/password-reset')

  await page.goto('/create-account')
  await submit(page, 'Create account', { Name: 'Test User' })
  await expectPresentable(page, 'create-account')

  await page.goto('/email-verification')
  await submit(page, 'Send verification link', { Email: newEmail() })
  await expect(heading(page)).toHaveText('Check your inbox')
  await expectPresentable(page, 'verification-request')
})

test('the link pages are presentable', async ({ page, account, latchkey }) => {
  await page.goto(await latchkey.register(newEmail()))
  await field(page, 'New password').fill('plum harbor violin')
  await expect(page.getByText('Strong')).toBeVisible()
  await expectPresentable(page, 'verification')

  const resetLink = await latchkey.resetLink(account)
  await visit(page, 'reset', resetLink)
  await visit(page, 'expired', resetLink.replace(/expires=\d+/, 'expires=1'))
  await visit(page, 'transfer', await latchkey.transferLink(account, newEmail()))
})

test('the dashboard is presentable', async ({ page, admin }) => {
  await visit(page, 'profile', '/dashboard')
  await expect(page.getByRole('banner')).toContainText(admin.name)
  await visit(page, 'account', '/dashboard/account')

  await button(page, 'Delete account…').click()
  await submit(page.getByRole('dialog'), 'Delete account')
  await expectPresentable(page, 'delete-account')
})

test('the longest name, failures and the open menu are presentable', async ({
  page,
  context,
  user,
  latchkey,
}) => {
  await page.goto('/dashboard')
  await submit(page, 'Save name', { Name: 'W'.repeat(255) })
  await expect(page.getByRole('banner')).not.toContainText(user.name)
  await context.setOffline(true)
  await submit(page, 'Save name')
  await expect(button(page, 'Try again')).toBeVisible()
  await page.setViewportSize({ width: 360, height: 740 })
  await button(page, 'Menu').click()
  await expectPresentable(page, 'offline-with-menu')

  await context.setOffline(false)
  await page.route(`${latchkey.resourceUrl}/auth`, (route) => route.abort())
  await visit(page, 'outage', '/dashboard')
})
