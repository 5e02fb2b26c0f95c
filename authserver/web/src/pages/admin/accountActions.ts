import { actOnAccount, invite, type AccountAction, type AccountDetails } from '@/api/admin'
import { hasSecondFactor } from '@/api/factors'

/** What an admin can do to this account now. The server refuses the rest too. */
export function accountActions({ user, factors }: AccountDetails, own: boolean) {
  const act = (action: AccountAction) => () => actOnAccount(user.id, action)
  const disabled = user.state === 'disabled'
  const invited = user.state === 'unverified' && user.origin === 'invitation'

  return [
    {
      offered: invited,
      title: 'Invitation',
      label: 'Invite again',
      effect: 'They get a new link to choose a password.',
      run: () => invite({ name: user.name, email: user.email }),
    },
    {
      offered: !disabled && !invited,
      title: 'Password',
      label: 'Send reset link',
      effect: 'They get a link to choose a new password.',
      run: act('send-reset'),
    },
    {
      offered: !invited,
      title: 'Sessions',
      label: 'End sessions',
      effect: 'They are logged out of every browser and app.',
      run: act('end-sessions'),
    },
    {
      offered: !own && hasSecondFactor(factors),
      title: 'Second factors',
      label: 'Clear factors',
      effect: 'Their password alone will log them in. Be sure of who is asking.',
      run: act('clear-factors'),
      danger: true,
    },
    {
      offered: !own,
      title: 'Admin role',
      ...(user.is_admin
        ? { label: 'Revoke admin', effect: 'They lose the role at once.', run: act('revoke-admin') }
        : { label: 'Make admin', effect: 'They can manage every account and app.', run: act('grant-admin') }),
    },
    {
      offered: !own,
      title: 'Access',
      danger: !disabled,
      ...(disabled
        ? { label: 'Enable', effect: 'They can log in again.', run: act('enable') }
        : { label: 'Disable', effect: 'They are logged out and cannot log in.', run: act('disable') }),
    },
  ].filter(({ offered }) => offered)
}
