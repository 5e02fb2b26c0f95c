// Package grant stores grants and the tokens and codes that belong to them.
//
// A grant is one client's token family for one user. The commit that deletes it, or that deactivates its user,
// deletes its tokens too. Tokens are stored as hashes. Whatever can be used only once is spent by a conditional
// write. Writers lock a grant before its tokens, as a cascading delete does.
package grant

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"latchkey/authserver/internal/oauth/access"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/session"
	"latchkey/pkg/caller"
	"latchkey/pkg/coalesce"
	"latchkey/pkg/database"
	"latchkey/pkg/standing"
)

// Errors of the store.
var (
	// ErrNotFound means that a token or code is unknown, expired or revoked.
	ErrNotFound = errors.New("no such token")
	// ErrSpent means that another request used a token or code first.
	ErrSpent = errors.New("already used")
)

// Grant is a row of the grants table.
type Grant struct {
	ID     string
	UserID string
	// SessionID is nil once a grant with offline access has been redeemed.
	SessionID *string
	ClientID  string
	// Type is the grant type that began it, if that is known.
	Type *string `gorm:"column:grant_type"`
	access.Access
	Methods         database.Words
	AuthenticatedAt time.Time
	ExpiresAt       time.Time
}

// New describes a grant within a session. It exists once it is passed to Create.
func New(login session.Session, clientID string, access access.Access) Grant {
	return Grant{
		ID: uuid.NewString(), UserID: login.UserID, SessionID: &login.ID, ClientID: clientID, Access: access,
		Methods: MethodsFor(login, access), AuthenticatedAt: login.CreatedAt, ExpiresAt: login.ExpiresAt,
	}
}

const (
	// liveGrantSQL selects the grant whose id follows.
	liveGrantSQL = "SELECT * FROM grants g WHERE expires_at > now() AND (" + standing.NoReviewSQL + " OR grant_stands(g)) AND id = "
	// grantSQL lists what columns reads of the grant g.
	grantSQL = "g.id::text, g.user_id::text, g.session_id::text, g.client_id, g.scopes, g.audience, g.methods, g.authenticated_at, g.expires_at," +
		" coalesce(g.organization_id::text, '')"
)

// columns returns the targets for a row that has a position, then grantSQL, then more.
func (g *Grant) columns(position *int64, more ...any) []any {
	return append([]any{
		position, &g.ID, &g.UserID, &g.SessionID, &g.ClientID, &g.Scopes, &g.Audience, &g.Methods, &g.AuthenticatedAt, &g.ExpiresAt,
		&g.Organization,
	}, more...)
}

// Store keeps the grants.
type Store struct {
	db      *database.DB
	grace   time.Duration
	uses    useLog
	keyUses useLog
	holders holderSet

	accessLookup *coalesce.Batcher[[]byte, AccessToken]
	refreshes    *coalesce.Lookup[string, RefreshToken]
	codes        *coalesce.Lookup[[]byte, foundCode]

	clientTokens                                               *writer[clientToken]
	approvals                                                  *writer[approval]
	firstTokens, codeRedemptions, deviceRedemptions, rotations *writer[issue]
}

// NewStore returns a Store. For grace after its first use, a refresh token may be used again.
func NewStore(db *database.DB, grace time.Duration) *Store {
	s := &Store{db: db, grace: grace}
	s.accessLookup = coalesce.New(func(ctx context.Context, hashes [][]byte, results []AccessToken) error {
		return db.Run(ctx, s.AccessLookup(hashes, results, 0))
	})
	s.refreshes = coalesce.NewLookup(db, s.findRefreshTokens)
	s.codes = coalesce.NewLookup(db, findCodes)
	s.clientTokens = newWriter(db, clientTokenSQL, clientTokenInputs)
	s.approvals = newWriter(db, approveSQL, approvalInputs)
	s.firstTokens = newWriter(db, addTokensSQL, issueInputs)
	s.codeRedemptions = newWriter(db, redeemCodeSQL, issueInputs)
	s.deviceRedemptions = newWriter(db, redeemDeviceCodeSQL, issueInputs)
	s.rotations = newWriter(db, rotateSQL, rotationInputs)
	return s
}

// Create stores a grant, if it meets the rule, and logs the sign-in.
func (s *Store) Create(ctx context.Context, grant Grant) error {
	defer s.holders.note(grant.UserID)
	insertion := s.db.Insertion(&grant)
	insertion.Explain = explainRule
	if err := s.db.Write(ctx, insertion); err != nil || grant.ClientID == client.WebAppID {
		return err
	}
	from := caller.From(ctx)
	return s.db.Write(ctx, database.Query{
		SQL: "SELECT note_sign_in($1, $2, $3, $4, $5)", Args: []any{grant.UserID, grant.ClientID, grant.AuthenticatedAt, from.Address(), from.UserAgent()},
	})
}

// CreateWithTokens is Create and AddTokens. Call it in a transaction, within which nothing can end the grant between them.
func (s *Store) CreateWithTokens(ctx context.Context, grant Grant, tokens Tokens) error {
	if err := s.Create(ctx, grant); err != nil {
		return err
	}
	return s.db.Write(ctx, s.firstTokens.query(issue{grant: grant, Tokens: tokens}))
}

// Pending is a grant that waits for its code to be redeemed.
type Pending struct {
	Grant
	// SessionExpiresAt is nil if the grant has left its session.
	SessionExpiresAt *time.Time
}
