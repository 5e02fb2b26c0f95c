// Package queue sends all that leaves the server, at least once: mail, webhooks and logout notices.
//
// Each is a Channel, whose messages are the rows of a table. A message goes to one destination: the relay, a webhook or
// an app. Destinations have their own limits and their own back-off, so that none can hold up another.
//
//	       claim                 success, or the last failure
//	due ─────────► under way ─────────────────────────────────► finished
//	 ▲                 │
//	 └─────────────────┘ failure, or the process died
//
// Claiming a row only moves its due time ahead, by a lease that a long attempt renews. So no transaction stays open,
// replicas skip each other's rows, and those of a replica that died come due again by themselves.
package queue
