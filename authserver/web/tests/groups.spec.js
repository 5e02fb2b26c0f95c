import { randomBytes } from 'node:crypto'
import {
  button,
  confirm,
  dialog,
  expect,
  expectFieldError,
  expectPresentable,
  field,
  heading,
  link,
  newEmail,
  notifications,
  row,
  submit,
  test,
} from './fixtures/index.js'

test('an admin makes a group, fills it, edits a member and deletes it', async ({ page, admin, latchkey }) => {
  const unique = randomBytes(4).toString('hex')
  const name = `org/<b>${unique}%.js`
  const other = await latchkey.newUser({ name: 'Grace Hopper' })

  await page.goto('/admin/groups')
  await button(page, 'New group').click()
  await submit(dialog(page), 'Create group', { Name: 'two words' })
  await expectFieldError(dialog(page), 'Name', /spaces/)
  await submit(dialog(page), 'Create group', { Name: name })
  await expect(page.getByText('No members')).toBeVisible()

  await button(page, 'Add member').click()
  await submit(dialog(page), 'Add member', { 'Email or username': 'nobody' })
  await expectFieldError(dialog(page), 'Email or username', /No account/)
  await submit(dialog(page), 'Add member', { 'Email or username': other.email })
  await expect(row(page, other.email)).toBeVisible()
  await page.reload()
  await expect(page.getByRole('region', { name })).toContainText('1 member')
  await expectPresentable(page, 'group')

  await link(page, other.email).click()
  await submit(page, 'Save details', { Username: `grace.${unique}`, Attributes: '{"rank": ' })
  await expectFieldError(page, 'Attributes', /JSON object, or nothing/)
  await submit(page, 'Save details', { Attributes: '{"rank": "admiral", "badge": 12345678901234567891}' })
  await expect(notifications(page)).toContainText('saved')
  await page.reload()
  await expect(field(page, 'Username')).toHaveValue(`grace.${unique}`)
  await expect(field(page, 'Attributes')).toHaveValue(/"badge": 12345678901234567891,/)
  await expectPresentable(page, 'user-details')
  await confirm(page, row(page, name), 'Remove')
  await expect(page.getByText('in no group')).toBeVisible()
  await confirm(page, page, 'Add to group', { Group: name })
  await expect(row(page, name)).toBeVisible()

  await page.goto('/admin/users')
  const guest = newEmail()
  await confirm(page, page, 'Invite', { Name: 'Guest', Email: guest, Groups: `${name}, ` })
  await link(row(page, name), 'All members').click()
  await confirm(page, row(page, guest), 'Remove')
  await confirm(page, page, 'Add member', { 'Email or username': admin.email })
  await expect(row(page, '@')).toHaveText([new RegExp(admin.email), new RegExp(other.email)])

  await page.goto('/dashboard')
  await expect(page.getByRole('region', { name: 'Username and groups' })).toContainText(name)

  await page.goto(`/admin/groups?q=${unique}`)
  await expect(row(page, name)).toContainText('2 members')
  await expectPresentable(page, 'groups')
  await link(page, name).click()
  await confirm(page, page, 'Rename group', { Name: ` ${name}-2` })
  await expect(page.getByRole('region', { name: `${name}-2` })).toContainText('2 members')
  await confirm(page, page, 'Delete group')
  await expect(heading(page)).toHaveText('Groups')
  await field(page, 'Search').fill(unique)
  await expect(page.getByText('No group found')).toBeVisible()
})

test('the activity log names the program that made a change', async ({ page, admin, latchkey }) => {
  const client = await latchkey.createClient('Payroll', '--scope', 'latchkey:admin')
  const answer = await fetch(`${latchkey.url}/oauth2/token`, {
    method: 'POST',
    headers: { Authorization: `Basic ${btoa(`${client.client_id}:${client.client_secret}`)}` },
    body: new URLSearchParams({ grant_type: 'client_credentials' }),
  })
  const { id } = (await latchkey.whoIs(admin.token)).body
  await latchkey.ok('PATCH', `${latchkey.resourceUrl}/admin-users/${id}`, {
    token: (await answer.json()).access_token,
    body: { given_name: 'Ada', attributes: { plan: 'pro' } },
  })

  await page.goto(`/admin/activity?user_id=${id}`)
  await expect(row(page, 'Logged in')).toBeVisible()
  await link(row(page, 'Account edited: given name, attributes'), 'Payroll').click()
  await expect(row(page, 'Logged in')).toBeHidden()
  await expect(row(page, 'by the app Payroll')).toContainText(admin.email)
  await expectPresentable(page, 'activity-of-a-program')
})
