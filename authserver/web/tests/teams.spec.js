// Follows docs/guides/organizations.md.
import {
  button,
  confirm,
  dialog,
  expect,
  expectFieldError,
  expectPresentable,
  heading,
  link,
  newEmail,
  newPassword,
  row,
  submit,
  test as base,
  twice,
} from './fixtures/index.js'
import { startTeamsApp } from './fixtures/organizations.js'

const test = base.extend({
  notes: [
    async ({ latchkey, allowedOrigins }, use) => {
      const app = await startTeamsApp(latchkey)
      allowedOrigins.push(app.url)
      await use(app)
      await app.stop()
    },
    { timeout: 90_000 },
  ],
  privateWindow: async ({ browser, latchkey }, use) => {
    const context = await browser.newContext({ extraHTTPHeaders: latchkey.clientHeaders })
    await context.addInitScript(() => location.host && (localStorage['latchkey.consent'] ??= 'rejected'))
    await use(await context.newPage())
    await context.close()
  },
})

const expectNotes = (page, notes) => expect(page.getByRole('main').getByRole('listitem')).toHaveText(notes)

test("two teams cannot see each other's notes", async ({
  page: ada,
  privateWindow: bob,
  latchkey,
  notes,
}) => {
  const [adaEmail, bobEmail] = [newEmail('ada'), newEmail('bob')]

  await test.step('Ada signs up, and creates Acme on the way', async () => {
    await ada.goto(notes.url)
    await link(ada, 'Create an account').click()
    await ada.getByRole('checkbox').check()
    await submit(ada, 'Create account', { Name: 'Ada Lovelace', Email: adaEmail })
    await submit(ada, 'Send verification link')
    await ada.goto(await latchkey.mailedLink(adaEmail, 'email-verification'))
    await submit(ada, 'Verify account', twice(newPassword()))
    await expect(heading(ada)).toHaveText('Create your organization')
    await submit(ada, 'Create organization', { Name: 'Acme' })
    await expect(heading(ada)).toHaveText(/^Notes of acme/)
    await submit(ada, 'Add', { Note: 'Anvils <b>' })
    await expectNotes(ada, ['Anvils <b>'])
  })
  const acme = ada.url()

  await test.step('she invites Bob, who ends in the app and may only read', async () => {
    await link(ada, 'Members').click()
    // The way back outlasts another tab and a reload.
    await link(ada, 'Invitations').click()
    await expect(ada.getByText('No open invitations')).toBeVisible()
    await ada.reload()
    await expect(link(ada, 'Back to Notes')).toHaveAttribute('href', acme)
    await button(ada, 'Invite').click()
    await expect(dialog(ada).getByRole('checkbox', { checked: true })).toHaveValue('member')
    // An address that has had its share for the day holds up nobody else.
    const pestered = newEmail('cy')
    for (let sent = 0; sent < 4; sent++) {
      await submit(dialog(ada), 'Send invitation', { Email: pestered })
      await expect(dialog(ada)).toBeHidden()
      await button(ada, 'Invite').click()
    }
    await submit(dialog(ada), 'Send invitation', { Email: pestered })
    await expectFieldError(ada, 'Email', /many invitations today/)
    await submit(dialog(ada), 'Send invitation', { Email: bobEmail })
    await expect(row(ada, bobEmail)).toContainText('Invited by Ada Lovelace')

    await bob.goto(await latchkey.mailedLink(bobEmail, 'organization-invitation'))
    await expect(bob.getByRole('main')).toContainText(`Ada Lovelace has invited ${bobEmail} as: Member.`)
    await expectPresentable(bob, 'invitation-newcomer')
    await bob.getByRole('checkbox').check()
    await submit(bob, 'Create account and join', { Name: 'Bob Babbage', ...twice(newPassword()) })
    await expect(bob).toHaveURL(acme)
    await expectNotes(bob, ['Anvils <b>'])
    await expect(button(bob, 'Add')).toBeHidden()
    expect((await bob.request.post(acme, { form: { text: 'Forged' } })).status()).toBe(403)
  })

  await test.step('Bob creates Globex', async () => {
    await link(bob, 'Your teams').click()
    await button(bob, 'New organization').click()
    await submit(dialog(bob), 'Create organization', { Name: 'Globex' })
    await expect(row(bob, bobEmail)).toContainText('Owner')
    await link(bob, 'Back to Notes').click()
    await bob.getByRole('button', { name: 'Globex' }).click()
    await expect(heading(bob)).toHaveText(/^Notes of globex/)
    await submit(bob, 'Add', { Note: 'Volcano' })
    await expectNotes(bob, ['Volcano'])
  })
  const globex = bob.url()

  await test.step('Ada is refused there', async () => {
    await ada.goto(globex)
    await expect(ada.getByRole('main')).toContainText('is not in the organization that Notes asks for')
    await expect(ada.getByText(/Globex/i)).toHaveCount(0)
    await ada.goto(`/dashboard/organizations/${globex.split('/').at(-1)}`)
    await expect(ada.getByRole('alert')).toContainText('There is no such organization')
    await ada.goto(acme)
    await expectNotes(ada, ['Anvils <b>'])
  })

  await test.step("a role, and then a removal, hold at Bob's next request", async () => {
    await link(ada, 'Members').click()
    await button(row(ada, bobEmail), 'Change roles').click()
    await dialog(ada).getByRole('checkbox', { name: notes.editor }).check()
    await submit(dialog(ada), 'Save')
    await expect(dialog(ada)).toBeHidden()
    await bob.goto(acme)
    await submit(bob, 'Add', { Note: 'Rockets' })
    await expectNotes(bob, ['Anvils <b>', 'Rockets'])

    await confirm(ada, row(ada, bobEmail), 'Remove')
    await bob.reload()
    await expect(heading(bob)).toHaveText('You do not have access')
    await bob.goto(globex)
    await expectNotes(bob, ['Volcano'])
  })
})
