import { download, expect, test } from './fixtures/index.js'

test('the download keeps every digit of a number', async ({ page, admin, latchkey }) => {
  const { body } = await latchkey.whoIs(admin.token)
  const saved = await page.request.patch(`${latchkey.resourceUrl}/admin-users/${body.id}`, {
    headers: { Authorization: `Bearer ${admin.token}`, 'Content-Type': 'application/json' },
    data: Buffer.from('{"attributes": {"number": 1234567890123456789}}'),
  })
  expect(saved.status()).toBe(200)
  await page.goto('/dashboard/account')
  expect(await download(page, 'Download my data')).toContain('"number": 1234567890123456789')
})
