// Package confirm checks that the owner of an account is present before a sensitive change, so that a stolen token
// is not enough. The owner gives their password, or a proof that authserver has issued for a second factor or,
// if the account has none, for a mailed code.
package confirm

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"latchkey/pkg/account"
	"latchkey/pkg/password"
	"latchkey/pkg/problem"
	"latchkey/pkg/secret"
	"latchkey/pkg/settings"
	"latchkey/pkg/throttle"
)

// ProofLifetime leaves time to correct a form that was refused, without a new code.
const ProofLifetime = 5 * time.Minute

// Form is the part of a request's body that confirms it. One of the two is needed.
type Form struct {
	Password string `json:"password,omitempty"`
	Proof    string `json:"proof,omitempty"`
}

// Checker checks a Form.
type Checker struct {
	accounts *account.Store
	hasher   *password.Hasher
	limiter  throttle.Limiter
	proofs   secret.Keyring
}

// New returns a Checker.
func New(accounts *account.Store, hasher *password.Hasher, limiter throttle.Limiter, config settings.Shared) Checker {
	return Checker{accounts, hasher, limiter, secret.NewKeyring(config.FactorSecrets, "proofs of presence")}
}

// Confirmed is an account whose owner has just given Proof.
type Confirmed struct {
	account.User
	Proof account.Proof
}

// Check returns the actor's account if form confirms that they own it.
func (c Checker) Check(ctx context.Context, actor account.Actor, form Form) (Confirmed, error) {
	return c.CheckAs(ctx, actor, "password", form)
}

// CheckAs is Check for a body that has the password under another name. All routes share one throttle, so a stolen
// token gets no more guesses by spreading them.
func (c Checker) CheckAs(ctx context.Context, actor account.Actor, field string, form Form) (Confirmed, error) {
	user, err := c.accounts.Current(ctx, actor)
	switch {
	case err != nil:
		return Confirmed{}, err
	case form.Proof != "":
		proof, err := c.checkProof(user, actor, form.Proof)
		return Confirmed{user, proof}, err
	case user.PasswordHash == "":
		return Confirmed{}, problem.Invalid(field, "error.no_password")
	case form.Password == "":
		return Confirmed{}, problem.Invalid(field, "error.password_missing")
	}
	right, err := c.limiter.Attempts("confirm password").Guess(ctx, user.ID, func() (bool, error) {
		right, _, err := c.hasher.Verify(ctx, user.PasswordHash, form.Password)
		return right, err
	})
	if err == nil && !right {
		err = problem.Invalid(field, "error.wrong_password")
	}
	return Confirmed{user, account.ProofPassword}, err
}

// NewProof returns a signed note that user has given proof, which works with the actor's token alone. It ends early when
// the account's address changes, its access is ended, or it gets its first factor.
func (c Checker) NewProof(user account.User, actor account.Actor, proof account.Proof) string {
	expiry := strconv.FormatInt(time.Now().Add(ProofLifetime).Unix(), 10)
	return expiry + "." + c.proofs.Sign(statement(user, actor, proof, expiry))
}

func (c Checker) checkProof(user account.User, actor account.Actor, note string) (account.Proof, error) {
	expiry, signature, _ := strings.Cut(note, ".")
	seconds, _ := strconv.ParseInt(expiry, 10, 64)
	for _, proof := range account.Proofs {
		if time.Now().Unix() < seconds && c.proofs.Verify(statement(user, actor, proof, expiry), signature) {
			return proof, nil
		}
	}
	return 0, problem.Invalid("proof", "error.proof_expired")
}

func statement(user account.User, actor account.Actor, proof account.Proof, expiry string) string {
	return fmt.Sprintf("%s %s %d %q %d %q", user.ID, actor.GrantID, user.AccessEpoch, user.Email, proof, expiry)
}
