import { button, expect, field, logIn, test } from './fixtures/index.js'

test.describe('a first visit', () => {
  test.use({ cookiesAnswered: false })

  test('nothing optional is stored until cookies are accepted', async ({ page, context, account }) => {
    const notice = page.getByRole('region', { name: 'Cookies' })
    const storage = () => page.evaluate(() => JSON.stringify(localStorage))
    async function logInAndOut() {
      await logIn(page, account)
      await button(page, 'Log out').click()
      await expect(page).toHaveURL('/login')
      await page.reload()
    }

    await page.goto('/login')
    await expect(notice).toBeVisible()
    expect(await context.cookies()).toEqual([])
    await logInAndOut()
    expect(await storage()).toBe('{}')

    await button(notice, 'Accept').click()
    await logInAndOut()
    await expect(field(page, 'Email')).toHaveValue(account.email)
    await expect(notice).toBeHidden()

    await button(page, 'Cookie settings').click()
    await expect(notice).toBeFocused()
    await button(notice, 'Reject').click()
    await page.reload()
    await expect(field(page, 'Email')).toBeEmpty()
    await expect(notice).toBeHidden()
    expect(await storage()).not.toContain(account.email)
  })

  test('the app works where storage is blocked', async ({ page, account }) => {
    await page.addInitScript(() =>
      Object.defineProperty(window, 'localStorage', {
        get() {
          throw new DOMException('Access is denied', 'SecurityError')
        },
      }),
    )
    await page.goto('/login')
    await logIn(page, account)
    await expect(field(page, 'Name')).toHaveValue(account.name)
  })
})

test('the theme follows the system until one is chosen, and never flashes', async ({ page }) => {
  const [bright, dark] = ['rgb(249, 249, 251)', 'rgb(12, 12, 15)']
  const body = page.locator('body')
  await page.goto('/login')
  await expect(body).toHaveCSS('background-color', bright)
  await page.emulateMedia({ colorScheme: 'dark' })
  await expect(body).toHaveCSS('background-color', dark)

  await button(page, 'Bright mode').click()
  await expect(body).toHaveCSS('background-color', bright)

  // Without the app's script, what is left is what the first paint shows.
  await page.route('/assets/*.js', (route) => route.abort())
  await page.reload()
  await expect(body).toHaveCSS('background-color', bright)

  await page.unrouteAll()
  await page.reload()
  await expect(button(page, 'Bright mode')).toHaveAttribute('aria-pressed', 'true')
  await button(page, 'Follow the system').click()
  await expect(body).toHaveCSS('background-color', dark)
})
