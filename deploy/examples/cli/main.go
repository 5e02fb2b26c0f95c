// Command cli is an example of a command-line program that signs its user in. See docs/guides/cli.md.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"
)

func main() {
	if err := signIn(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func signIn(ctx context.Context) error {
	provider, err := oidc.NewProvider(ctx, os.Getenv("ISSUER"))
	if err != nil {
		return err
	}
	config := oauth2.Config{
		ClientID: os.Getenv("CLIENT_ID"),
		Endpoint: provider.Endpoint(),
		Scopes:   []string{oidc.ScopeOpenID, "email", oidc.ScopeOfflineAccess},
	}
	codes, err := config.DeviceAuth(ctx)
	if err != nil {
		return err
	}
	fmt.Printf("Open %s and enter %s\n", codes.VerificationURI, codes.UserCode)

	token, err := config.DeviceAccessToken(ctx, codes)
	if err != nil {
		return err
	}
	user, err := provider.UserInfo(ctx, config.TokenSource(ctx, token))
	if err != nil {
		return err
	}
	fmt.Println("Signed in as", user.Email)
	return nil
}
