package account

// Proof ranks what someone has shown of being an account's owner. A weaker proof never undoes a stronger one:
//
//   - The mailbox sets a new password, and that is all it can do to an account that has a second factor.
//   - Only a factor adds, removes or replaces a factor, once the account has one.
//   - A link that undoes something asks for the strongest proof that the account had when the link was made.
//
// A first factor is only as strong as what added it. If that was a password, the mailbox can take it out for a week.
type Proof int

// The proofs, from the weakest to the strongest.
const (
	ProofMailbox Proof = iota + 1
	// ProofPassword is also a login at a linked provider.
	ProofPassword
	ProofFactor
)

// Proofs lists them all.
var Proofs = []Proof{ProofMailbox, ProofPassword, ProofFactor}
