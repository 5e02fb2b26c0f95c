package main

import (
	"encoding/json"
	"net/http"
	"time"
)

// serveFloor is the least that any Go service does for a request: parse the form and write a little JSON.
func serveFloor(address string) error {
	answer := func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(struct {
			Active bool `json:"active"`
		}{r.PostFormValue("token") != ""})
	}
	server := &http.Server{Addr: address, Handler: http.HandlerFunc(answer), ReadHeaderTimeout: 10 * time.Second}
	return server.ListenAndServe()
}
