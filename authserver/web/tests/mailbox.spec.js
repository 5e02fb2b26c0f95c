import { expect, test } from '@playwright/test'
import { Latchkey, newEmail } from './fixtures/latchkey.js'
import { launch } from './fixtures/launch.js'

test('the link with the token opens the mailbox, and a mail there opens the app', async ({ page }) => {
  const instance = await launch()
  try {
    const latchkey = new Latchkey(instance)
    const link = await latchkey.register(newEmail())
    expect((await page.goto(latchkey.mailboxUrl)).status()).toBe(401)

    await page.goto(`${latchkey.mailboxUrl}/?token=${await latchkey.mailboxToken()}`)
    await expect(page).toHaveURL(`${latchkey.mailboxUrl}/`)
    await page.reload()
    const button = page.frameLocator('iframe').locator('a[href*="signature="]').first()
    const [opened] = await Promise.all([page.context().waitForEvent('page'), button.click()])
    await expect(opened).toHaveURL(link)
  } finally {
    await instance.stop()
  }
})
