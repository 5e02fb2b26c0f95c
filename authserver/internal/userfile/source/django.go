package source

import (
	"cmp"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"latchkey/authserver/internal/userfile/tabular"
	"latchkey/pkg/account"
	"latchkey/pkg/address"
	"latchkey/pkg/factor"
)

// django is the output of dumpdata, which has a record for each object of each model, or the table auth_user.
var django = &format{
	name: djangoName,
	recognises: func(_ *tabular.Table, first tabular.Row) bool {
		return (first.Cell("model") != "" && first.Cell("fields") != "") ||
			(hasTitle(first.Titles, "datejoined") && hasTitle(first.Titles, "issuperuser", "isstaff", "lastlogin", "isactive"))
	},
	own:  []string{"issuperuser", "isstaff", "userpermissions"},
	read: (*Reader).readDjango,
	remarks: func(r *Reader) []string {
		if r.columns.found[fieldFactor] {
			return nil
		}
		return []string{"The file has no second factors. If the project has any, run dumpdata on their app too, such as otp_totp or mfa."}
	},
}

func (r *Reader) readDjango(record *Record, row tabular.Row) error {
	model, pk := row.Cell("model"), row.Cell("pk")
	if model == "" {
		r.readDjangoUser(record, r.cells(record, row))
		return nil
	}
	fields := tabular.Members(row.Cell("fields"))
	switch {
	// A project's own model of users can have any name.
	case slices.Contains(fields.Titles, "password") && (model == "auth.user" || slices.Contains(fields.Titles, "last_login")):
		c := r.cells(record, fields)
		r.readDjangoUser(record, append(cells{{meaning{field: fieldID}, "pk", pk}}, c...))
		record.Alias = naturalKey(cmp.Or(c.text(fieldUsername), c.text(fieldEmail)))
		r.keys.ownModel = r.keys.ownModel || model != "auth.user"
		return nil
	case model == "auth.group":
		if name := fields.Cell("name"); len(r.groups.numbered) < maxGroups && len(pk)+len(name) <= maxGroupLength {
			r.groups.numbered[strings.Clone(pk)] = strings.Clone(name)
			r.declareGroup(name)
		}
		return errNoAccount
	case r.readDjangoSupplement(record, model, fields):
		record.Supplement = true
		r.columns.found[fieldFactor] = r.columns.found[fieldFactor] || record.TOTP != "" || strings.HasSuffix(model, "device")
		record.OldID, _ = account.CleanExternalID(fields.Cell("user"))
		if owner := gjson.Parse(fields.Cell("user")); owner.IsArray() {
			record.OldID, r.keys.natural = naturalKey(owner.Get("0").Str), true
		}
		return nil
	default:
		r.columns.ignore("the model " + model)
		return errNoAccount
	}
}

// djangoKeys is how a file refers to its users.
type djangoKeys struct{ natural, ownModel bool }

// GuessedKeys reports whether supplements name their users by what is only presumed to be the username. A project's own
// model can have any field for its natural key, and the file does not say which.
func (r *Reader) GuessedKeys() bool { return r.keys.natural && r.keys.ownModel }

// naturalKey keeps the username "7" apart from the primary key 7.
func naturalKey(name string) string {
	key, _ := account.CleanExternalID("[" + name + "]")
	return key
}

func (r *Reader) readDjangoUser(record *Record, c cells) {
	for i, cell := range c {
		// Django's mark for an account without a password.
		if cell.field == fieldPassword && strings.HasPrefix(cell.text, "!") {
			c[i].text = ""
		}
	}
	if !r.readAccount(record, c) {
		return
	}
	var rights []string
	for _, right := range []cell{c.get("issuperuser"), c.get("isstaff"), c.get("userpermissions")} {
		if set, notBoolean := parseBoolean(right.text); set || (notBoolean != nil && !isNothing(right.text)) {
			rights = append(rights, printable(right.title))
		}
	}
	if len(rights) > 0 {
		record.lose(lostRole, "%s", strings.Join(rights, ", "))
	}
}

// readDjangoSupplement knows the models of django-otp, django-allauth and python-social-auth.
func (r *Reader) readDjangoSupplement(record *Record, model string, fields tabular.Row) (known bool) {
	app, name, _ := strings.Cut(model, ".")
	switch {
	case model == "account.emailaddress":
		r.columns.found[fieldVerified] = true
		record.Email, _ = address.Parse(fields.Cell("email"))
		if fields.Cell("verified") == "true" {
			record.Verified = r.now
		}
	case model == "socialaccount.socialaccount" || model == "social_django.usersocialauth":
		// python-social-auth knows a user of Google by their address, unless it is told otherwise.
		if provider, uid := fields.Cell("provider"), fields.Cell("uid"); provider == "google-oauth2" && strings.Contains(uid, "@") {
			record.lose(LostIdentity, "the file has the address at Google, not the id")
		} else {
			r.addIdentity(record, provider, uid)
		}
	case model == "mfa.authenticator":
		if kind := fields.Cell("type"); kind == "totp" {
			addTOTP(record, factor.StandardTOTP(gjson.Get(fields.Cell("data"), "secret").Str))
		} else {
			loseFactor(record, kind)
		}
	case fields.Cell("user") == "" || (!strings.HasSuffix(name, "device") && !strings.Contains(app, "webauthn")):
		return false
	case fields.Cell("confirmed") == "false":
	case model == "otp_totp.totpdevice" && cmp.Or(fields.Cell("t0"), "0") == "0":
		key, err := hex.DecodeString(fields.Cell("key"))
		if err != nil {
			key = nil
		}
		addTOTP(record, factor.TOTP{
			Key: key, Algorithm: "SHA1", Digits: gjson.Parse(fields.Cell("digits")).Int(), Period: gjson.Parse(fields.Cell("step")).Int(),
		})
	case fields.Cell("confirmed") == "" && !strings.Contains(app, "webauthn"):
		// Some other device, such as one for push messages.
		return false
	default:
		loseFactor(record, model)
	}
	return true
}
