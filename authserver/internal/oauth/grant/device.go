package grant

import (
	"context"
	"time"

	"latchkey/authserver/internal/oauth/access"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/database"
	"latchkey/pkg/secret"
)

// DeviceCode is a row of the device_codes table.
type DeviceCode struct {
	Hash         []byte
	UserCodeHash []byte
	ClientID     string
	access.Access
	// GrantID is set once the user has approved.
	GrantID   *string
	Denied    bool
	PolledAt  *time.Time
	ExpiresAt time.Time
}

const undecidedSQL = "user_code_hash = ? AND grant_id IS NULL AND NOT denied AND expires_at > now()"

// AddDeviceCode stores a device code. The error is gorm.ErrDuplicatedKey if its user code is taken.
func (s *Store) AddDeviceCode(ctx context.Context, code DeviceCode) error {
	return s.db.With(ctx).Create(&code).Error
}

// FindUserCode returns the device code that waits for a decision under userCode.
func (s *Store) FindUserCode(ctx context.Context, userCode string) (code DeviceCode, err error) {
	found := s.db.With(ctx).Where(undecidedSQL, secret.Hash(userCode)).Find(&code)
	return code, database.Found(found, ErrNotFound)
}

// ApproveDeviceCode stores the grant that the device will redeem.
func (s *Store) ApproveDeviceCode(ctx context.Context, code DeviceCode, grant Grant) error {
	grant.Type, grant.ExpiresAt = new(client.GrantDevice), code.ExpiresAt
	return s.db.Transaction(ctx, func(ctx context.Context) error {
		if err := s.Create(ctx, grant); err != nil {
			return err
		}
		return s.decide(ctx, code, "grant_id", grant.ID)
	})
}

// DenyDeviceCode records the user's refusal.
func (s *Store) DenyDeviceCode(ctx context.Context, code DeviceCode) error {
	return s.decide(ctx, code, "denied", true)
}

func (s *Store) decide(ctx context.Context, code DeviceCode, column string, value any) error {
	decided := s.db.With(ctx).Model(&DeviceCode{}).Where(undecidedSQL, code.UserCodeHash).Update(column, value)
	return database.Found(decided, ErrSpent)
}

// PollDeviceCode notes a poll and returns the code as it was before, even if it has expired.
func (s *Store) PollDeviceCode(ctx context.Context, clientID, plain string) (code DeviceCode, err error) {
	found := s.db.With(ctx).Raw(`UPDATE device_codes d SET polled_at = ? FROM device_codes earlier
		WHERE d.hash = ? AND d.client_id = ? AND earlier.hash = d.hash RETURNING earlier.*`,
		time.Now(), secret.Hash(plain), clientID).Scan(&code)
	return code, database.Found(found, ErrNotFound)
}

// FindPending returns a live grant with the end of its session.
func (s *Store) FindPending(ctx context.Context, grantID string) (pending Pending, err error) {
	found := s.db.With(ctx).Raw(`SELECT g.*, (SELECT expires_at FROM sessions WHERE id = g.session_id) AS session_expires_at
		FROM (`+liveGrantSQL+`?) g`, grantID).Scan(&pending)
	return pending, database.Found(found, ErrNotFound)
}

// RedeemDeviceCode is RedeemCode for an approved device code.
func (s *Store) RedeemDeviceCode(ctx context.Context, code DeviceCode, grant Grant, tokens Tokens) error {
	return s.deviceRedemptions.write(ctx, issue{grant: grant, Tokens: tokens, spends: code.Hash}, ErrSpent)
}
