import { gzipSync } from 'node:zlib'
import {
  button,
  expect,
  expectLoggedInAs,
  heading,
  link,
  newEmail,
  newPassword,
  submit,
  test,
  twice,
} from './fixtures/index.js'

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false, cookiesAnswered: false })

  test('the landing page is readable and described', async ({ page, request, baseURL }) => {
    await page.goto('/')
    await expect(heading(page)).toHaveText('One account for all your apps.')
    await expect(link(page, 'Create account')).toHaveAttribute('href', '/create-account')
    await expect(page).toHaveTitle(/^Latchkey/)
    await expect(page.locator('meta[name=description]')).toHaveAttribute('content', /Latchkey/)
    await expect(page.locator('meta[name=robots]')).toHaveCount(0)
    await expect(page.locator('link[rel=canonical]')).toHaveAttribute('href', `${baseURL}/`)

    const card = await request.get(await page.locator('meta[property="og:image"]').getAttribute('content'))
    expect(card.headers()['content-type']).toBe('image/png')
    expect(await (await request.get('/robots.txt')).text()).toContain(`${baseURL}/sitemap.xml`)
    expect(await (await request.get('/sitemap.xml')).text()).toContain(`<loc>${baseURL}/</loc>`)
  })
})

test('private pages are not indexed, and unknown ones are not found', async ({ page, request }) => {
  for (const path of ['/dashboard/security', '/admin', '/transfer-account/a%2Fb%40c/token/d%40e']) {
    const response = await request.get(path)
    expect(response.status(), path).toBe(200)
    expect(response.headers()['x-robots-tag']).toBe('noindex')
    expect(response.headers()['content-security-policy']).toContain("frame-ancestors 'none'")
    expect(response.headers()['content-security-policy']).not.toContain('unsafe')
  }
  expect((await page.goto('/dashboard/nowhere')).status()).toBe(404)
  await expect(heading(page)).toHaveText('Page not found')
})

test('a link page sends no Referer', async ({ page, latchkey }) => {
  const email = newEmail()
  const headers = []
  page.on('request', (request) => headers.push(request.allHeaders()))
  await page.goto(await latchkey.register(email))
  await submit(page, 'Verify account', twice(newPassword()))
  await expectLoggedInAs(page, email)
  const referers = (await Promise.all(headers)).map(({ referer }) => referer)
  expect(referers.length).toBeGreaterThan(5)
  expect(referers.filter(Boolean)).toEqual([])
})

test('the login page needs under 150 KB of gzipped JavaScript', async ({ page }) => {
  const scripts = []
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response))
  await page.goto('/login')
  await expect(button(page, 'Log in')).toBeVisible()

  let bytes = 0
  for (const script of scripts) {
    bytes += gzipSync(await script.body()).length
    if (script.url().includes('/assets/')) {
      expect(script.headers()).toMatchObject({
        'content-encoding': 'br',
        'cache-control': expect.stringContaining('immutable'),
      })
    }
  }
  console.log(`The login page loads ${bytes} bytes of gzipped JavaScript in ${scripts.length} files.`)
  expect(bytes).toBeGreaterThan(0)
  expect(bytes).toBeLessThan(150_000)
})

test('a missing configuration gives a message instead of a blank page', async ({ page }) => {
  await page.route('/config.json', (route) => route.fulfill({ status: 404 }))
  await page.goto('/login')
  await expect(heading(page)).toHaveText('This page could not be loaded')
})
