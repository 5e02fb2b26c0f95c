package factor

import (
	"context"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"latchkey/pkg/account"
	"latchkey/pkg/problem"
	"latchkey/pkg/throttle"
)

// maxBlock leaves a guesser who knows the password one try a day.
const maxBlock = 24 * time.Hour

// SpendCode reports whether typed is a TOTP code or a recovery code of the user, and uses it up. Call it under the
// account's lock, and commit even if the code is wrong: that counts the guess.
//
// The count belongs to the account, wherever the guesses come from, and only passing a second factor clears it.
// Six digits are too few for a limit that starts afresh after each wait.
func (s *Store) SpendCode(ctx context.Context, user account.User, first FirstStep, typed string) (right bool, err error) {
	var failures struct {
		Count   int
		Seconds float64
	}
	err = s.db.With(ctx).Raw(`SELECT count, extract(epoch FROM blocked_until - clock_timestamp())::float8 AS seconds
		FROM code_failures WHERE user_id = ?`, user.ID).Scan(&failures).Error
	if err != nil {
		return false, err
	}
	if failures.Count >= s.limits.Attempts && failures.Seconds > 0 {
		return false, problem.Throttled(time.Duration(failures.Seconds * float64(time.Second)))
	}

	if right, err = s.tryCode(ctx, user, first, CleanCode(typed)); err != nil {
		return false, err
	}
	if right {
		return true, s.clear(ctx, user.ID, "code_failures")
	}
	count := failures.Count + 1
	return false, s.db.With(ctx).Exec(`
		INSERT INTO code_failures (user_id, count, blocked_until) VALUES (?, ?, clock_timestamp() + make_interval(secs => ?))
		ON CONFLICT (user_id) DO UPDATE SET count = excluded.count, blocked_until = excluded.blocked_until`,
		user.ID, count, blockAfter(count, s.limits).Seconds()).Error
}

func (s *Store) tryCode(ctx context.Context, user account.User, first FirstStep, code string) (right bool, err error) {
	spend := s.spendRecoveryCode
	if len(code) == totpDigits {
		spend = s.spendTOTP
	}
	if first.UndoLinkID == "" {
		return spend(ctx, user, code)
	}
	// The caller commits a wrong guess, which must leave the account the factors that it has now.
	const savepoint = "restored"
	if err := s.db.With(ctx).SavePoint(savepoint).Error; err != nil {
		return false, err
	}
	if err := s.restore(ctx, first); err != nil {
		return false, err
	}
	if right, err = spend(ctx, user, code); right || err != nil {
		return right, err
	}
	return false, s.db.With(ctx).RollbackTo(savepoint).Error
}

// blockAfter returns the wait after so many wrong codes: the ban at the limit, and twice as long for each further one.
func blockAfter(failures int, limits throttle.Limits) time.Duration {
	if failures < limits.Attempts {
		return 0
	}
	block := limits.Ban
	for range failures - limits.Attempts {
		block = min(2*block, maxBlock)
	}
	return max(block, limits.Ban)
}

// CleanCode undoes what typing and pasting do to a code: case, spaces, dashes and full-width characters.
func CleanCode(typed string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.In(r, unicode.Pd, unicode.Cf) {
			return -1
		}
		return unicode.ToUpper(r)
	}, norm.NFKC.String(typed))
}
