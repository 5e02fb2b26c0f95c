package source

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/google/uuid"
	"github.com/tidwall/gjson"

	"latchkey/authserver/internal/userfile/tabular"
	"latchkey/pkg/password"
)

// The first members of Latchkey's own JSON.
const (
	ExportFormat  = "latchkey-users"
	ExportVersion = "2"
)

var latchkey = &format{
	name:       latchkeyName,
	recognises: func(table *tabular.Table, _ tabular.Row) bool { return table.Header.Cell("format") == ExportFormat },
	own: []string{
		"localechosen", "identities", "providergroups", "managed", "sealedtotp", "passkeys", "recoverycodes", "omittedfactors", "organizations",
	},
	read: (*Reader).readLatchkey,
}

// A Passkey is a row of the passkeys table, as Latchkey's own JSON has it.
type Passkey struct {
	Name         string `json:"name"`
	CredentialID []byte `json:"credential_id"`
	PublicKey    []byte `json:"public_key"`
	SignCount    uint32 `json:"sign_count"`
	Transports   string `json:"transports"`
	Synced       bool   `json:"synced"`
	UserVerified bool   `json:"user_verified"`
	CreatedAt    Time   `json:"created_at"`
}

// FromLatchkey reports whether the file is Latchkey's own JSON.
func (r *Reader) FromLatchkey() bool { return r.format.name == latchkeyName }

// PasskeyHost is the only host at which the file's passkeys work.
func (r *Reader) PasskeyHost() string { return r.table.Header.Cell("passkey_host") }

// SealedSignerKey returns one of the file's Firebase signer keys, encrypted under the factor secret of its installation.
func (r *Reader) SealedSignerKey(id string) []byte {
	return password.DecodeBase64(gjson.Parse(r.table.Header.Cell("signer_keys")).Map()[id].Str)
}

var errReordered = errors.New(`the file is a Latchkey export whose members have been put in another order; "users" must come last`)

// checkLatchkeyOrder follows the last record, which is the earliest that it can tell.
func (r *Reader) checkLatchkeyOrder() error {
	if whole := r.table.WholeHeader(); whole.Cell("format") == ExportFormat && len(whole.Titles) > len(r.table.Header.Titles) {
		return errReordered
	}
	return nil
}

func (r *Reader) readLatchkeyHeader() error {
	if version := r.table.Header.Cell("version"); version == "" {
		return errReordered
	} else if version != "1" && version != ExportVersion {
		return fmt.Errorf("the export is of version %.20q, which this release cannot read", version)
	}
	if r.table.Header.Fault != nil {
		r.remark("The list of groups is too long, so those without members are not imported.")
	}
	for _, group := range list(&Record{}, cell{text: r.table.Header.Cell("groups")}) {
		r.declareGroup(group.Str)
	}
	return r.readRoles()
}

func (r *Reader) readLatchkey(record *Record, row tabular.Row) error {
	c := r.cells(record, row)
	if !r.readAccount(record, c) {
		return nil
	}
	for _, identity := range list(record, c.get("identities")) {
		if issuer := identity.Get("issuer").Str; isIssuer(issuer) {
			record.addIdentity(Identity{issuer, identity.Get("subject").Str})
		} else {
			record.refuse("identities", errors.New("an issuer is not a URL"))
		}
	}
	for _, group := range list(record, c.get("providergroups")) {
		record.ProviderGroups = append(record.ProviderGroups, group.Str)
	}
	record.Managed = c.text("managed") == "true"
	readMemberships(record, c)
	readLatchkeyFactors(record, c)
	return nil
}

func readLatchkeyFactors(record *Record, c cells) {
	if sealed := c.text("sealedtotp"); sealed != "" {
		if record.SealedTOTP = password.DecodeBase64(sealed); len(record.SealedTOTP) == 0 {
			record.refuse("sealed_totp", errors.New("it is damaged"))
		}
	}
	for _, item := range list(record, c.get("passkeys")) {
		var key Passkey
		// A passkey names its account by the id.
		if json.Unmarshal([]byte(item.Raw), &key) != nil || len(key.CredentialID) == 0 || len(key.PublicKey) == 0 ||
			!isIdentifier(key.Transports+"-") || strings.ContainsRune(key.Name, 0) || record.ID == uuid.Nil {
			record.refuse("passkeys", errors.New("they are damaged, or the id is"))
			break
		}
		record.Passkeys = append(record.Passkeys, key)
	}
	for _, code := range list(record, c.get("recoverycodes")) {
		hash := password.DecodeBase64(code.Str)
		// The account's id is part of each hash.
		if len(hash) != sha256.Size || record.ID == uuid.Nil {
			record.refuse("recovery_codes", errors.New("they are damaged, or the id is"))
			break
		}
		record.RecoveryCodes = append(record.RecoveryCodes, hash)
	}
	for _, kind := range list(record, c.get("omittedfactors")) {
		if kind.Str == "totp" {
			record.lose(LostFactor, "an authenticator app: export with --secrets")
		} else {
			loseFactor(record, kind.Str)
		}
	}
}
