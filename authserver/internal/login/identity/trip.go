package identity

import (
	"cmp"
	"context"
	"net/http"
	"net/url"

	"latchkey/authserver/internal/login/provider"
	"latchkey/authserver/internal/oauth/page"
	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/pkg/httpapi"
)

// answerLimits are the parameters of a callback that count, each with the length at which it is cut. Sealed, they must
// fit into a header that a proxy passes on.
var answerLimits = map[string]int{"code": 4096, "state": 64, "iss": 512, "error": 64, "error_description": 300, "user": 512}

// attempt is a browser's trip to a provider.
type attempt struct {
	stamp
	Secrets provider.Attempt
	// GrantID is that of the user who wants to link, and empty for a login.
	GrantID string
}

// callbackReply is what a provider has sent to its callback.
type callbackReply struct {
	stamp
	Parameters url.Values
}

// tripForm ends a trip.
type tripForm struct {
	Attempt string `json:"attempt"`
	Answer  string `json:"answer"`
}

// depart tells the web app where to send the browser, and what to keep until that is back.
func (i *Routes) depart(w http.ResponseWriter, r *http.Request, use purpose, again bool, grantID string) error {
	p, err := i.providerOf(r)
	if err != nil {
		return err
	}
	trip := attempt{stamp: newStamp(p.ID), Secrets: provider.NewAttempt(again), GrantID: grantID}
	location, err := p.AuthURL(r.Context(), trip.Secrets)
	if err != nil {
		return err
	}
	sealed, err := i.seal(use, trip)
	if err != nil {
		return err
	}
	return httpapi.JSON(w, http.StatusOK, map[string]string{"redirect_to": location, "state": trip.Secrets.State, "attempt": sealed})
}

// callback decides nothing, since it cannot tell whose browser this is. It passes the answer on to the web app, in a
// fragment, which reaches no server's log. That page also reports whatever is wrong with it.
func (i *Routes) callback(w http.ResponseWriter, r *http.Request) error {
	back := i.WebURL + "/provider-return"
	form, err := protocol.ReadUnrepeatedForm(r)
	p := i.Providers.Get(r.PathValue("id"))
	if err != nil || p == nil {
		return page.Redirect(w, back)
	}
	kept := url.Values{}
	for name, limit := range answerLimits {
		if value := form.Get(name); value != "" {
			kept.Set(name, value[:min(len(value), limit)])
		}
	}
	sealed, err := i.seal(answer, callbackReply{stamp: newStamp(p.ID), Parameters: kept})
	if err != nil {
		return err
	}
	return page.Redirect(w, back+"#"+url.Values{"state": {kept.Get("state")}, "answer": {sealed}}.Encode())
}

// arrive returns who has logged in on a trip, once.
func (i *Routes) arrive(ctx context.Context, use purpose, form tripForm, grantID string) (person, error) {
	var trip attempt
	var reply callbackReply
	p, tripErr := i.open(use, form.Attempt, &trip)
	sender, replyErr := i.open(answer, form.Answer, &reply)
	if err := cmp.Or(tripErr, replyErr); err != nil {
		return person{}, err
	}
	// A code that came to another provider's callback must not be handed to this one (RFC 9700 section 4.4.2).
	if sender != p || reply.Parameters.Get("state") != trip.Secrets.State || trip.GrantID != grantID {
		return person{}, errStale
	}

	// Anyone can make up a code. The throttle keeps a flood of those from reaching the provider in our name.
	var profile provider.Profile
	var refusal error
	_, err := i.Limiter.Attempts("provider").Guess(ctx, trip.ID, func() (bool, error) {
		profile, refusal = p.Redeem(ctx, trip.Secrets, reply.Parameters)
		return refusal == nil, nil
	})
	if err := cmp.Or(err, refusal); err != nil {
		return person{}, err
	}
	return person{at: p, Profile: profile}, i.spend(ctx, use, trip.stamp)
}
