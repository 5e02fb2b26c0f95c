// Command serverapp is an example of a web app with "Sign in with Latchkey". See docs/guides/server-app.md.
package main

import (
	"context"
	"crypto/rand"
	"fmt"
	"log"
	"net/http"
	"os"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"
)

type app struct {
	config   oauth2.Config
	idTokens *oidc.IDTokenVerifier
}

func main() {
	address := os.Getenv("LISTEN")
	provider, err := oidc.NewProvider(context.Background(), os.Getenv("ISSUER"))
	if err != nil {
		log.Fatal(err)
	}
	a := app{
		config: oauth2.Config{
			ClientID:     os.Getenv("CLIENT_ID"),
			ClientSecret: os.Getenv("CLIENT_SECRET"),
			Endpoint:     provider.Endpoint(),
			RedirectURL:  "http://" + address + "/callback",
			Scopes:       []string{oidc.ScopeOpenID, "profile", "email"},
		},
		idTokens: provider.Verifier(&oidc.Config{ClientID: os.Getenv("CLIENT_ID")}),
	}
	http.HandleFunc("GET /{$}", a.begin)
	http.HandleFunc("GET /callback", a.finish)
	log.Fatal((&http.Server{Addr: address, ReadHeaderTimeout: 10 * time.Second}).ListenAndServe())
}

// begin keeps the PKCE verifier in a cookie that is named after the state, so each tab has its own.
func (a app) begin(w http.ResponseWriter, r *http.Request) {
	state, verifier := rand.Text(), oauth2.GenerateVerifier()
	http.SetCookie(w, &http.Cookie{ //nolint:gosec // Set Secure as soon as the app is served over https.
		Name: "signin_" + state, Value: verifier, MaxAge: 3600, HttpOnly: true, SameSite: http.SameSiteLaxMode,
	})
	http.Redirect(w, r, a.config.AuthCodeURL(state, oauth2.S256ChallengeOption(verifier)), http.StatusSeeOther)
}

func (a app) finish(w http.ResponseWriter, r *http.Request) {
	verifier, err := r.Cookie("signin_" + r.FormValue("state"))
	if err != nil || r.FormValue("error") != "" {
		http.Error(w, "The sign-in was cancelled, or began elsewhere.", http.StatusBadRequest)
		return
	}
	token, err := a.config.Exchange(r.Context(), r.FormValue("code"), oauth2.VerifierOption(verifier.Value))
	if err != nil {
		http.Error(w, "The code was refused.", http.StatusBadGateway)
		return
	}
	raw, _ := token.Extra("id_token").(string)
	idToken, err := a.idTokens.Verify(r.Context(), raw)
	var user struct{ Name, Email string }
	if err != nil || idToken.Claims(&user) != nil {
		http.Error(w, "The ID token is not valid.", http.StatusBadGateway)
		return
	}
	// A real app starts its own session here, keyed by idToken.Subject.
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	_, _ = fmt.Fprintf(w, "Hello, %s (%s).\n", user.Name, user.Email)
}
