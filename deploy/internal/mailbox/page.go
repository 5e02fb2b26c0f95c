package mailbox

import (
	"embed"
	"html/template"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strconv"
)

const (
	pagePolicy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; frame-src 'self'; " +
		"img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
	// A mail's own HTML runs no script, loads nothing and has no origin. It can only open a clicked link in a new tab.
	mailPolicy = "sandbox allow-popups allow-popups-to-escape-sandbox; default-src 'none'; style-src 'unsafe-inline'; " +
		"img-src data:; form-action 'none'; frame-ancestors 'self'"
)

var (
	//go:embed page.html assets
	files embed.FS
	page  = template.Must(template.New("page.html").Funcs(template.FuncMap{"pieces": splitAtLinks}).ParseFS(files, "page.html"))

	linkPattern = regexp.MustCompile(`https?://[^\s<>"]*[^\s<>".,;:!?)]`)
)

type pageData struct {
	To       string
	View     string
	NewestID int64
	Messages []Message
	Open     *Message
	Gone     bool
}

func (m *Mailbox) servePage(w http.ResponseWriter, r *http.Request) {
	data := pageData{To: wantedAddress(r), View: r.URL.Query().Get("view"), NewestID: m.newestID()}
	data.Messages = m.Messages(data.To)
	if id := r.PathValue("id"); id != "" {
		data.Open = m.find(id)
		data.Gone = data.Open == nil
	} else if len(data.Messages) > 0 {
		data.Open = &data.Messages[0]
	}
	if data.Open != nil && data.View != "text" && data.View != "source" {
		data.View = richestView(*data.Open)
	}

	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", pagePolicy)
	if data.Gone {
		w.WriteHeader(http.StatusNotFound)
	}
	_ = page.Execute(w, data)
}

func richestView(message Message) string {
	switch {
	case message.HTML != "":
		return "html"
	case message.Text != "":
		return "text"
	}
	return "source"
}

func (m *Mailbox) serveHTMLPart(w http.ResponseWriter, r *http.Request) {
	message := m.find(r.PathValue("id"))
	if message == nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", mailPolicy)
	_, _ = io.WriteString(w, `<!doctype html><base target="_blank">`+message.HTML)
}

func (m *Mailbox) find(id string) *Message {
	all := m.Messages("")
	index := slices.IndexFunc(all, func(message Message) bool { return strconv.FormatInt(message.ID, 10) == id })
	if index < 0 {
		return nil
	}
	return &all[index]
}

// piece is some text and the link that follows it, if any.
type piece struct{ Text, Link string }

func splitAtLinks(text string) []piece {
	var pieces []piece
	done := 0
	for _, span := range linkPattern.FindAllStringIndex(text, -1) {
		pieces = append(pieces, piece{text[done:span[0]], text[span[0]:span[1]]})
		done = span[1]
	}
	return append(pieces, piece{Text: text[done:]})
}
