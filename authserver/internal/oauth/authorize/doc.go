// Package authorize serves the authorization endpoint.
//
//	app ─► /oauth2/authorize ──── logged in, and consent is on file ───────────────────► app
//	              │                                                                       ▲
//	              └─► the web app's /consent page ─► POST /consent ─► /oauth2/authorize/resume
//	                  (login, sign-up, Allow, Deny)
//
// A request that needs the user is sealed into the page's address. So nothing is stored for a visitor, and every
// tab has its own. The web app decides with its bearer token and gets a ticket for the way back. A ticket works
// for a minute, and only in the browser that began the request: nobody can be sent to finish another's login.
package authorize
