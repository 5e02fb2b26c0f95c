/** The events that a webhook can subscribe to, each with the text that says when it is sent. */
export const eventNotes = {
  'user.created': 'webhooks.event.user_created',
  'user.verified': 'webhooks.event.user_verified',
  'user.updated': 'webhooks.event.user_updated',
  'user.disabled': 'webhooks.event.user_disabled',
  'user.enabled': 'webhooks.event.user_enabled',
  'user.transferred': 'webhooks.event.user_transferred',
  'user.deleted': 'webhooks.event.user_deleted',
  'user.logged_in': 'webhooks.event.user_logged_in',
  'group.member_added': 'webhooks.event.group_member_added',
  'group.renamed': 'webhooks.event.group_renamed',
  'group.member_removed': 'webhooks.event.group_member_removed',
  'consent.revoked': 'webhooks.event.consent_revoked',
}
