package source

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"latchkey/authserver/internal/userfile/tabular"
	"latchkey/pkg/password"
)

// firebase is what `firebase auth:export` writes, as JSON or CSV.
var firebase = &format{
	name:       firebaseName,
	recognises: func(_ *tabular.Table, first tabular.Row) bool { return hasTitle(first.Titles, "localid") },
	own:        append(firebaseCSVProviderFields(), "passwordhash", "salt", "provideruserinfo", "mfainfo"),
	read:       (*Reader).readFirebase,
	remarks: func(r *Reader) []string {
		if r.columns.found["mfainfo"] {
			return nil
		}
		return []string{"The file does not say who has a second factor, which only the JSON of a recent Firebase CLI does. " +
			"If anyone has, they lose it unlisted."}
	},
}

var errNoHashConfig = errors.New("the file has Firebase's password hashes, which need the project's parameters. " +
	"In the Firebase console, open Authentication, Users, ⋮, Password hash parameters. Save that text, and name it with --firebase-hash-config")

func (r *Reader) readFirebase(record *Record, row tabular.Row) error {
	c := r.cells(record, row)
	if !r.readAccount(record, c) {
		return nil
	}
	for _, cell := range c {
		if cell.text != "" && slices.Contains(firebaseCSVProviders, cell.title) {
			r.addIdentity(record, cell.title, cell.text)
		}
	}
	for _, identity := range list(record, c.get("provideruserinfo")) {
		if provider := identity.Get("providerId").Str; provider != "password" && provider != "phone" {
			r.addIdentity(record, provider, identity.Get("rawId").String())
		}
	}
	if len(list(record, c.get("mfainfo"))) > 0 {
		record.lose(LostFactor, "Firebase does not hand it out")
	}
	hash := c.get("passwordhash")
	key := password.DecodeBase64(hash.text)
	switch {
	case hash.text == "":
	case string(key) == "REDACTED":
		record.refuse(hash.title, errors.New("it was withheld; export with the permission firebaseauth.configs.getHashConfig"))
	case r.options.Firebase == nil:
		return errNoHashConfig
	default:
		filled := *r.options.Firebase
		filled.Salt, filled.Hash = password.DecodeBase64(c.text("salt")), key
		record.Firebase = &filled
		record.refuse(hash.title, filled.Check())
	}
	return nil
}

// ParseFirebaseConfig reads a project's hash parameters as the console shows them, or as JSON.
func ParseFirebaseConfig(text string) (*password.Firebase, error) {
	values := map[string]string{}
	for _, pair := range regexp.MustCompile(`(\w+)["']?\s*[:=]\s*["']?([\w+/=-]+)`).FindAllStringSubmatch(text, -1) {
		values[strings.TrimPrefix(fold(pair[1]), "base64")] = pair[2]
	}
	config := &password.Firebase{SignerKey: password.DecodeBase64(values["signerkey"]), Separator: password.DecodeBase64(values["saltseparator"])}
	config.Rounds, _ = strconv.ParseInt(values["rounds"], 10, 32)
	config.MemoryCost, _ = strconv.ParseInt(values["memcost"]+values["memorycost"], 10, 32)
	if algorithm, named := values["algorithm"]; named && !strings.EqualFold(algorithm, "scrypt") {
		return nil, errors.New("the algorithm is not SCRYPT")
	}
	if len(config.SignerKey) == 0 || len(config.Separator) == 0 || config.Rounds == 0 || config.MemoryCost == 0 {
		return nil, errors.New("it needs base64_signer_key, base64_salt_separator, rounds and mem_cost, as the Firebase console shows them")
	}
	sample := *config
	sample.Salt, sample.Hash = []byte{0}, config.SignerKey
	return config, sample.Check()
}
