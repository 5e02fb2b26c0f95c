package factor

import "latchkey/pkg/problem"

// Demand asks a login for its second step.
type Demand struct {
	// Token finishes the login. It is the mfa_token of the API.
	Token string
	// Kinds are the factors that would do. If there are none, the user must add their first.
	Kinds []Kind
}

// Members returns what an answer says of d.
func (d *Demand) Members() map[string]any {
	members := map[string]any{"mfa_token": d.Token, "methods": append([]Kind{}, d.Kinds...)}
	if len(d.Kinds) == 0 {
		members["enrol"] = true
	}
	return members
}

// Problem returns d as the answer to a login.
func (d *Demand) Problem() *problem.Problem {
	answer := problem.Unauthorized(problem.MFARequired, "error.mfa_required")
	if len(d.Kinds) == 0 {
		answer = problem.Unauthorized(problem.MFARequired, "error.enrolment_required")
	}
	answer.Extra = d.Members()
	return answer
}
