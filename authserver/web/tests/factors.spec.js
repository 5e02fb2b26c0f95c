import jsQR from 'jsqr'
import { addPasskeyDevice, authenticatorApp, enrolTotp } from './fixtures/factors.js'
import {
  button,
  confirm,
  dialog,
  download,
  expect,
  expectFieldError,
  expectLoggedInAs,
  expectPresentable,
  field,
  heading,
  link,
  logIn,
  newEmail,
  newPassword,
  row,
  storedToken,
  submit,
  test,
  twice,
} from './fixtures/index.js'

/** Reads the code from its pixels on the screen, as a camera would. */
async function scan(picture) {
  const { pixels, width, height } = await picture.evaluate(
    async (_, png) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(png)]))
      const { width, height } = image
      const canvas = new OffscreenCanvas(width, height).getContext('2d')
      canvas.drawImage(image, 0, 0)
      return { pixels: canvas.getImageData(0, 0, width, height).data, width, height }
    },
    [...(await picture.screenshot())],
  )
  return jsQR(pixels, width, height).data
}

async function takeRecoveryCodes(page) {
  await expect(dialog(page).getByRole('listitem')).toHaveCount(10)
  const codes = await dialog(page).getByRole('listitem').allInnerTexts()
  await button(page, 'Done').click()
  return codes
}

test('a user sets up an authenticator app, logs in with it, and turns it off', async ({ page, user }) => {
  const password = { 'Current password': user.password }
  await page.goto('/dashboard/security')
  await button(page, 'Set up').click()
  await submit(dialog(page), 'Continue', password)
  const phone = authenticatorApp(await scan(page.getByRole('img', { name: 'QR code' })))
  await expect(field(page, 'Setup key')).toHaveText(phone.secret)
  await submit(page, 'Turn on', { 'Six-digit code': '12345' })
  await expectFieldError(page, 'Six-digit code', /code/)
  await expectPresentable(page, 'totp-setup')
  await submit(page, 'Turn on', { 'Six-digit code': phone.current() })

  const file = await download(page, 'Download')
  await expectPresentable(page, 'recovery-codes')
  const first = await takeRecoveryCodes(page)
  expect(file.trim().split('\n')).toEqual(first)
  await button(page, 'Get new codes').click()
  await expect(field(dialog(page), 'Six-digit code')).toBeVisible()
  await expect(dialog(page).getByText(/password|mailed code/)).toBeHidden()
  await expectPresentable(page, 'confirm-with-factor')
  await button(dialog(page), 'Use a recovery code').click()
  await submit(dialog(page), 'Get new codes', { 'Recovery code': first[0] })
  const second = await takeRecoveryCodes(page)
  expect(second).not.toContain(first[1])

  await button(page, 'Log out').click()
  await logIn(page, user)
  await submit(page, 'Continue', { 'Six-digit code': '12345' })
  await expect(page.getByRole('alert')).toContainText(/code/)
  expect(await storedToken(page)).toBeNull()
  await expectPresentable(page, 'second-factor')
  await page.reload()
  await submit(page, 'Continue', { 'Six-digit code': phone.next() })

  await link(page, 'Security').click()
  await button(page, 'Turn off').click()
  await button(dialog(page), 'Use a recovery code').click()
  await submit(dialog(page), 'Turn off', { 'Recovery code': second[0] })
  await expect(button(page, 'Set up')).toBeVisible()
  await expect(button(page, 'Get new codes')).toBeHidden()
})

test('a reset link needs the second factor too, and still leads to the app', async ({
  page,
  context,
  app,
  account,
  latchkey,
}) => {
  const { recoveryCodes } = await enrolTotp(latchkey, account)
  const flow = await app.begin(page, { login_hint: account.email })
  await link(page, 'Forgot password?').click()
  await submit(page, 'Send reset link')
  await expect(page).toHaveURL('/')

  const tab = await context.newPage()
  await tab.goto(await latchkey.mailedLink(account.email, 'password-reset'))
  await submit(tab, 'Set password', twice(newPassword()))
  await button(tab, 'Use a recovery code').click()
  await submit(tab, 'Continue', { 'Recovery code': recoveryCodes[0] })
  await expect(heading(tab)).toHaveText('Are these all yours?')
  await expect(row(tab, 'Authenticator app')).toBeVisible()
  await expect(row(tab, 'Recovery codes')).toContainText('9 left')
  await expectPresentable(tab, 'ways-in')
  await button(tab, 'Yes, continue').click()
  await button(tab, 'Allow').click()
  expect((await flow.finish(tab)).claims().amr).toContain('mfa')
})

test('an owner takes out the factor of a thief, who has also moved the account', async ({
  page,
  account,
  latchkey,
}) => {
  const { token, password } = account
  const thief = newEmail()
  await enrolTotp(latchkey, account)
  await latchkey.ok('POST', `${latchkey.resourceUrl}/user-change-email`, {
    token,
    body: { email: thief, password },
  })
  await latchkey.ok('PUT', await latchkey.mailedLink(thief, 'email-change'))

  await page.goto(await latchkey.mailedLink(account.email, 'email-change-undo'))
  await submit(page, 'Undo the change', twice(newPassword()))
  await expect(page.getByText('Never set this up?')).toBeVisible()

  await page.goto(await latchkey.mailedLink(account.email, 'way-in-undo'))
  await submit(page, 'Take it out', twice(newPassword()))
  await expectFieldError(page, 'Former password', /another address/)
  await expectPresentable(page, 'way-in-undo')
  await submit(page, 'Take it out', { 'Former password': password })
  await expectLoggedInAs(page, account.email)
})

test('a login that is no longer open starts again', async ({ page, account, latchkey }) => {
  const { phone } = await enrolTotp(latchkey, account)
  await page.goto('/dashboard/sessions')
  await logIn(page, account)
  await expect(field(page, 'Six-digit code')).toBeFocused()

  const password = newPassword()
  await latchkey.ok('POST', `${latchkey.resourceUrl}/user-change-password`, {
    token: account.token,
    body: { password_current: account.password, password, password_confirmation: password },
  })
  await submit(page, 'Continue', { 'Six-digit code': phone.next() })
  await expect(heading(page)).toHaveText('This login has expired')
  await link(page, 'Back to login').click()
  await submit(page, 'Log in', { Password: password })
  await submit(page, 'Continue', { 'Six-digit code': phone.next() })
  await expect(page).toHaveURL('/dashboard/sessions')
})

test('a passkey works alone, as the second factor and by autofill, until it is removed', async ({
  page,
  user,
}) => {
  const password = { 'Current password': user.password }
  const device = await addPasskeyDevice(page)
  await page.goto('/dashboard/security')
  await confirm(page, page, 'Add passkey', { Name: 'Laptop', ...password })
  await takeRecoveryCodes(page)
  await confirm(page, row(page, 'Laptop'), 'Rename', { Name: 'Work laptop' })
  await expect(row(page, 'Work laptop')).toBeVisible()
  await expectPresentable(page, 'security')
  await button(page, 'Add passkey').click()
  await submit(dialog(page), 'Add passkey', { Name: 'Again' })
  await expect(page.getByRole('alert')).toContainText('already has a passkey')
  await button(page, 'Cancel').click()

  await button(page, 'Log out').click()
  await button(page, 'Use a passkey').click()
  await expectLoggedInAs(page, user.email)

  await button(page, 'Log out').click()
  await logIn(page, user)
  await expect(heading(page)).toHaveText('Confirm that it is you')
  await button(page, 'Use a passkey').click()
  await expectLoggedInAs(page, user.email)

  await button(page, 'Log out').click()
  await expect(button(page, 'Log in')).toBeVisible()
  await page.evaluate(() => (sessionStorage.autofill = 'on'))
  await page.goto('/dashboard/security')
  await confirm(page, row(page, 'Work laptop'), 'Remove')

  await button(page, 'Log out').click()
  await expect(page.getByRole('alert')).toContainText(/passkey/)
  await device.recognisesOwner(false)
  await button(page, 'Use a passkey').click()
  await expect(page.getByRole('alert')).toContainText('No passkey was used')
  expect(await storedToken(page)).toBeNull()
})
