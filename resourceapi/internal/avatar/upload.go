package avatar

import (
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"strings"

	"latchkey/pkg/httpapi"
	"latchkey/pkg/picture"
	"latchkey/pkg/problem"
)

type upload struct {
	// file is cut off one byte after the largest size that is accepted.
	file   []byte
	delete bool
}

func readUpload(r *http.Request) (form upload, err error) {
	parts, err := r.MultipartReader()
	if err != nil {
		return form, problem.Invalid("avatar", "Send the picture as multipart/form-data, in the field avatar.")
	}
	deletion, err := form.readParts(parts)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return form, httpapi.Upload.TooLarge
	}
	form.delete = deletion == "1"
	switch {
	case err != nil:
		return form, problem.Invalid("avatar", "The upload is incomplete or not valid multipart/form-data.")
	case deletion != "" && deletion != "0" && !form.delete:
		return form, problem.Invalid("delete", "The delete field must be 1 or 0.")
	case form.file == nil && !form.delete:
		return form, problem.Invalid("avatar", "error.picture_missing")
	}
	return form, nil
}

func (form *upload) readParts(parts *multipart.Reader) (deletion string, err error) {
	for {
		part, err := parts.NextPart()
		if err == io.EOF { //nolint:errorlint // A wrapped EOF means that the body broke off.
			return deletion, nil
		}
		if err != nil {
			return "", err
		}
		switch part.FormName() {
		case "avatar":
			form.file, err = io.ReadAll(io.LimitReader(part, picture.MaxBytes+1))
		case "delete":
			var value []byte
			value, err = io.ReadAll(io.LimitReader(part, 16))
			deletion = strings.TrimSpace(string(value))
		}
		if err != nil {
			return "", err
		}
	}
}
