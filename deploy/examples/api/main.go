// Command api is an example of a Go API that accepts Latchkey's tokens. See docs/guides/go-api.md.
package main

import (
	"encoding/json"
	"log"
	"net/http"
	"os"
	"time"

	"latchkey/pkg/bearer"
)

func main() {
	address := os.Getenv("LISTEN")
	verifier, err := bearer.New(bearer.Config{
		Issuer:       os.Getenv("ISSUER"),
		Resource:     "http://" + address,
		ClientID:     os.Getenv("CLIENT_ID"),
		ClientSecret: os.Getenv("CLIENT_SECRET"),
	})
	if err != nil {
		log.Fatal(err)
	}

	mux := http.NewServeMux()
	mux.Handle("GET "+bearer.MetadataPath, verifier.Metadata("notes:read"))
	mux.Handle("GET /notes", verifier.Require("notes:read")(http.HandlerFunc(listNotes)))

	server := &http.Server{Addr: address, Handler: mux, ReadHeaderTimeout: 10 * time.Second}
	log.Fatal(server.ListenAndServe())
}

func listNotes(w http.ResponseWriter, r *http.Request) {
	token, _ := bearer.FromContext(r.Context())
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(map[string]any{"owner": token.Subject, "notes": []string{}})
}
