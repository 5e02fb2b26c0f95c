package activity

// BackupRestored concerns no one account.
const BackupRestored Kind = "backup_restored"
