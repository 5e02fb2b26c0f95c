package webhook

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"time"

	"latchkey/pkg/activity"
	"latchkey/pkg/problem"
)

// MaxOverlap is the longest that a replaced secret may go on signing.
const MaxOverlap = 30 * 24 * time.Hour

var (
	errBadOverlap = problem.Invalid("overlap_hours", fmt.Sprintf("The overlap must be from 0 to %.0f hours.", MaxOverlap.Hours()))
	errUnreadable = errors.New("LATCHKEY_SECRET does not open this webhook's secret: add the former one to it, or rotate the webhook's")
)

// key signs an endpoint's deliveries.
type key []byte

func newKey() key {
	k := make(key, sha256.Size)
	_, _ = rand.Read(k) // It never fails.
	return k
}

// String returns the secret in the form that receivers' libraries take.
func (k key) String() string { return "whsec_" + base64.StdEncoding.EncodeToString(k) }

func (k key) sign(id, timestamp string, body []byte) string {
	mac := hmac.New(sha256.New, k)
	mac.Write([]byte(id + "." + timestamp + "."))
	mac.Write(body)
	return "v1," + base64.StdEncoding.EncodeToString(mac.Sum(nil))
}

// signatures returns the webhook-signature header: one signature for each of the sealed keys that opens.
func (s *Store) signatures(d delivery, timestamp string, body []byte) (string, error) {
	var signatures []string
	for _, sealed := range [][]byte{d.SealedSecret, d.SealedPreviousSecret} {
		if plain, _, err := s.sealing.Open(sealed, d.Destination); err == nil {
			signatures = append(signatures, key(plain).sign(d.ID, timestamp, body))
		}
	}
	if signatures == nil {
		return "", errUnreadable
	}
	return strings.Join(signatures, " "), nil
}

// RotateSecret gives an endpoint a new secret. For overlap, deliveries are signed with the former one too.
func (s *Store) RotateSecret(ctx context.Context, adminID, id string, overlap time.Duration) (endpoint Endpoint, err error) {
	if overlap < 0 || overlap > MaxOverlap {
		return endpoint, errBadOverlap
	}
	key := newKey()
	err = s.change(ctx, id, func(ctx context.Context, _ stored) error {
		err := s.db.With(ctx).Exec(`UPDATE webhook_endpoints SET sealed_secret = ?, sealed_previous_secret = sealed_secret,
			previous_secret_expires_at = now() + make_interval(secs => ?) WHERE id = ?`, s.sealing.Seal(key, id), overlap.Seconds(), id).Error
		if err != nil {
			return err
		}
		if endpoint, err = s.Get(ctx, id); err != nil {
			return err
		}
		return s.record(ctx, adminID, activity.WebhookSecretRotated, id)
	})
	endpoint.Secret = key.String()
	return endpoint, err
}

// Reseal moves the endpoints' secrets off a server secret that is being retired.
func (s *Store) Reseal(ctx context.Context) error {
	var endpoints []stored
	if err := s.db.With(ctx).Table("webhook_endpoints").Find(&endpoints).Error; err != nil {
		return err
	}
	for _, endpoint := range endpoints {
		for column, sealed := range map[string][]byte{"sealed_secret": endpoint.SealedSecret, "sealed_previous_secret": endpoint.SealedPreviousSecret} {
			// One that does not open says so with each delivery.
			plain, stale, _ := s.sealing.Open(sealed, endpoint.ID)
			if !stale {
				continue
			}
			err := s.db.With(ctx).Exec(fmt.Sprintf("UPDATE webhook_endpoints SET %[1]s = ? WHERE id = ? AND %[1]s = ?", column),
				s.sealing.Seal(plain, endpoint.ID), endpoint.ID, sealed).Error
			if err != nil {
				return err
			}
		}
	}
	return nil
}
