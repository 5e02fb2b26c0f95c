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

// attempt is a login or a link that a browser has begun at a provider.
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

// returnForm ends an attempt.
type returnForm struct {
	Attempt string `json:"attempt"`
	Answer  string `json:"answer"`
}

// begin tells the web app where to send the browser, and what to keep until that is back.
func (i *Routes) begin(w http.ResponseWriter, r *http.Request, use purpose, again bool, grantID string) error {
	p, err := i.providerOf(r)
	if err != nil {
		return err
	}
	begun := attempt{stamp: newStamp(p.ID), Secrets: provider.NewAttempt(again), GrantID: grantID}
	location, err := p.Begin(r.Context(), begun.Secrets)
	if err != nil {
		return err
	}
	sealed, err := i.seal(use, begun)
	return httpapi.Answer(w, map[string]string{"redirect_to": location, "state": begun.Secrets.State, "attempt": sealed}, err)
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
	kept := p.Response(form)
	sealed, err := i.seal(answer, callbackReply{stamp: newStamp(p.ID), Parameters: kept})
	if err != nil {
		return err
	}
	return page.Redirect(w, back+"#"+url.Values{"state": {kept.Get("state")}, "answer": {sealed}}.Encode())
}

// finish returns who has logged in by an attempt, once.
func (i *Routes) finish(ctx context.Context, use purpose, form returnForm, grantID string) (person, error) {
	var begun attempt
	var reply callbackReply
	p, begunErr := i.open(use, form.Attempt, &begun)
	sender, replyErr := i.open(answer, form.Answer, &reply)
	if err := cmp.Or(begunErr, replyErr); err != nil {
		return person{}, err
	}
	// A code that came to another provider's callback must not be handed to this one (RFC 9700 section 4.4.2).
	if sender != p || reply.Parameters.Get("state") != begun.Secrets.State || begun.GrantID != grantID {
		return person{}, errStale
	}

	// Anyone can make up a code. The throttle keeps a flood of those from reaching the provider in our name.
	var identity provider.Identity
	var refusal error
	_, err := i.Limiter.Attempts("provider").Guess(ctx, begun.ID, func() (bool, error) {
		identity, refusal = p.Finish(ctx, begun.Secrets, reply.Parameters)
		return refusal == nil, nil
	})
	if err := cmp.Or(err, refusal); err != nil {
		return person{}, err
	}
	return person{at: p, Identity: identity}, i.spend(ctx, use, begun.stamp)
}
