// Package migrations holds the SQL that defines the schema.
//
// The numbered files make tables and move data. A released one is never edited: a change is a new file. The folder
// rules holds the current text of every function, trigger and right, and is applied with the newest numbered file.
package migrations

import "embed"

// Files holds the migrations in goose's format.
//
//go:embed *.sql
var Files embed.FS

// Rules holds the folder rules.
//
//go:embed rules/*.sql
var Rules embed.FS
