package login

import (
	"context"
	"encoding/binary"
	"strings"
	"sync"

	"gorm.io/gorm/schema"

	"latchkey/pkg/account"
	"latchkey/pkg/address"
	"latchkey/pkg/secret"
)

// candidate is the account that a login names. Its User is the zero value if there is none.
//
// Imported hashes differ in cost, so no one dummy hash takes as long as them all. An address without a password
// instead takes the time of another account's hash, the same one at each attempt. Addresses with and without an
// account then show the same mix of times.
type candidate struct {
	account.User
	HasPassword bool
	// StandInHash is empty if no account could stand in.
	StandInHash string
}

// A sign-up that nobody verified counts as no account: anyone can make one of an unknown address, and would see
// its time change.
const hasPasswordSQL = "(password_hash <> '' AND (first_verified_at IS NOT NULL OR origin IN ('import', 'admin')))"

// The index users_stand_ins has this order and this condition. The order is random, so the first account after any
// point is a fair draw. The stand-in is fetched for every address.
const (
	standInOrder = "uuid_hash_extended(id, 0)"
	standIns     = "SELECT password_hash FROM users WHERE " + hasPasswordSQL
)

var userTable, _ = schema.Parse(&account.User{}, &sync.Map{}, schema.NamingStrategy{})

// The columns are named, since a query that returns * is planned anew each time, and that takes longer than running it.
var candidateQuery = `
	SELECT ` + strings.Join(userTable.DBNames, ", ") + `, ` + hasPasswordSQL + ` AS has_password, coalesce(
		(` + standIns + ` AND ` + standInOrder + ` >= ? ORDER BY ` + standInOrder + ` LIMIT 1),
		(` + standIns + ` ORDER BY ` + standInOrder + ` LIMIT 1)
	) AS stand_in_hash
	FROM (VALUES (1)) one LEFT JOIN users u ON u.email_key = ?`

func (g *Gate) findCandidate(ctx context.Context, email address.Address) (found candidate, err error) {
	// Under a key, or a guesser could find addresses that share a stand-in, and compare them.
	point := int64(binary.BigEndian.Uint64(secret.Hash(g.StandIns.Sign(email.Key())))) //nolint:gosec // Any 64 bits will do.
	err = g.DB.With(ctx).Raw(candidateQuery, point, email.Key()).Scan(&found).Error
	return found, err
}
