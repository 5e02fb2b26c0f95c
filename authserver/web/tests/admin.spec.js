import { button, expect, expectLoggedInAs, heading, link, notifications, test } from './fixtures/index.js'

test('a user sees nothing of the backpanel', async ({ page, user }) => {
  await page.goto('/admin')
  await expect(page).toHaveURL('/dashboard')
  await expectLoggedInAs(page, user.email)
  await expect(link(page, 'Admin')).toBeHidden()
})

test('an admin switches between the two navbars until the role is revoked', async ({
  page,
  admin,
  latchkey,
}) => {
  await page.goto('/dashboard')
  const answered = page.waitForResponse((response) => response.url().endsWith('/admin-backpanel'))
  await link(page, 'Admin').click()
  const { users } = await (await answered).json()
  expect(users).toBeGreaterThan(0)
  await expect(page.getByRole('group', { name: 'Verified users' }).locator('data')).toHaveText(String(users))
  await expect(link(page, 'Backpanel')).toHaveAttribute('aria-current', 'page')
  await expect(link(page, 'Profile')).toBeHidden()

  await link(page, 'Back to my account').click()
  await expect(link(page, 'Profile')).toHaveAttribute('aria-current', 'page')

  await latchkey.command('admin', 'revoke', admin.email)
  await link(page, 'Admin').click()
  await expect(notifications(page)).toContainText('admins only')
  await expect(page).toHaveURL('/dashboard')
  await expect(link(page, 'Admin')).toBeHidden()
  await expectLoggedInAs(page, admin.email)
})

test('on a phone the navbar opens from a menu button', async ({ page, admin }) => {
  await page.setViewportSize({ width: 360, height: 740 })
  await page.goto('/dashboard')
  await button(page, 'Menu').click()
  await expectLoggedInAs(page, admin.email)
  await link(page, 'Admin').click()
  await expect(heading(page)).toHaveText('Backpanel')
  await expect(page.getByRole('navigation')).toBeHidden()
})
