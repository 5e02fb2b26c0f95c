package confirm

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/pkg/account"
	"latchkey/pkg/secret"
)

func TestAProofExpires(t *testing.T) {
	t.Parallel()
	c := Checker{proofs: secret.NewKeyring([]string{secret.Random()}, "test")}
	user, actor := account.User{ID: "user"}, account.Actor{GrantID: "grant"}
	for _, given := range account.Proofs {
		read, err := c.checkProof(user, actor, c.NewProof(user, actor, given))
		require.NoError(t, err)
		require.Equal(t, given, read)
	}

	past := strconv.FormatInt(time.Now().Unix()-1, 10)
	signature := c.proofs.Sign(statement(user, actor, account.ProofFactor, past))
	future, _, _ := strings.Cut(c.NewProof(user, actor, account.ProofFactor), ".")
	for _, proof := range []string{past + "." + signature, future + "." + signature, future, ".", "99999999999999999999."} {
		_, err := c.checkProof(user, actor, proof)
		require.Error(t, err, proof)
	}
}
