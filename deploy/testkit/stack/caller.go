package stack

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"sync/atomic"

	"github.com/stretchr/testify/assert"
)

// Caller is one browser or program, with cookies and a client address of its own.
type Caller struct {
	// HTTP follows no redirect. Hand it to client libraries, so that their answers are checked too.
	HTTP *http.Client
	// IP is sent as X-Forwarded-For, and Token as the bearer token.
	IP, Token string
	// Header is added to every request.
	Header http.Header

	stack *Stack
}

var (
	callers     atomic.Uint32
	connections = &http.Transport{MaxIdleConnsPerHost: 64, ExpectContinueTimeout: Patience}
)

// Visitor returns a caller who is not logged in.
func (s *Stack) Visitor() *Caller {
	n := callers.Add(1)
	// The range for benchmarks (RFC 2544). It is only ever named in a header.
	c := &Caller{IP: fmt.Sprintf("198.18.%d.%d", n>>8&0xff, n&0xff), Header: http.Header{}, stack: s}
	jar, _ := cookiejar.New(nil)
	c.HTTP = &http.Client{
		Transport: c, Jar: jar, Timeout: Patience,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	return c
}

// Bearer returns a caller who has nothing but token.
func (s *Stack) Bearer(token string) *Caller {
	c := s.Visitor()
	c.Token = token
	return c
}

// RoundTrip implements http.RoundTripper. An answer that departs from the OpenAPI file is an error.
func (c *Caller) RoundTrip(request *http.Request) (*http.Response, error) {
	request = request.Clone(request.Context())
	request.Header.Set("X-Forwarded-For", c.IP)
	response, err := connections.RoundTrip(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return nil, err
	}
	answer := *response
	answer.Body = io.NopCloser(bytes.NewReader(body))
	service := map[string]string{c.stack.Auth: "authserver", c.stack.API: "resourceapi"}[request.URL.Scheme+"://"+request.URL.Host]
	if err := checkAnswer(service, request, response, body); err != nil && !c.stack.OtherRelease {
		return nil, fmt.Errorf("the answer %d %s is not as documented: %w", response.StatusCode, body, err)
	}
	return &answer, nil
}

// JSON is a request body or a part of an answer.
type JSON = map[string]any

// Multipart is a request body. A []byte value is sent as a file.
type Multipart map[string]any

// Do sends body, which is nil, a raw string, an io.Reader, url.Values, Multipart, or anything else as JSON.
// It may be called from any goroutine.
func (c *Caller) Do(t assert.TestingT, method, address string, body any) Answer {
	answer, err := c.Try(method, address, body)
	assert.NoError(t, err)
	return answer
}

// Try is Do for a request that may get no answer.
func (c *Caller) Try(method, address string, body any) (answer Answer, err error) {
	content, contentType := encode(body)
	request, err := http.NewRequest(method, address, content)
	if err != nil {
		return answer, err
	}
	if contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	if c.Token != "" {
		request.Header.Set("Authorization", "Bearer "+c.Token)
	}
	for name, values := range c.Header {
		request.Header[name] = values
	}
	response, err := c.HTTP.Do(request)
	if err != nil {
		return answer, err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	answer = Answer{Status: response.StatusCode, Header: response.Header, Body: string(text), request: method + " " + request.URL.Path}
	_ = json.Unmarshal(text, &answer.JSON)
	return answer, err
}

// Get is Do with GET.
func (c *Caller) Get(t assert.TestingT, address string) Answer {
	return c.Do(t, http.MethodGet, address, nil)
}

// Post is Do with POST.
func (c *Caller) Post(t assert.TestingT, address string, body any) Answer {
	return c.Do(t, http.MethodPost, address, body)
}

// Put is Do with PUT.
func (c *Caller) Put(t assert.TestingT, address string, body any) Answer {
	return c.Do(t, http.MethodPut, address, body)
}

// Delete is Do with DELETE.
func (c *Caller) Delete(t assert.TestingT, address string) Answer {
	return c.Do(t, http.MethodDelete, address, nil)
}

func encode(body any) (content io.Reader, contentType string) {
	switch body := body.(type) {
	case nil:
		return nil, ""
	case string:
		return strings.NewReader(body), "application/json"
	case io.Reader:
		return body, "application/json"
	case url.Values:
		return strings.NewReader(body.Encode()), "application/x-www-form-urlencoded"
	case Multipart:
		var buffer bytes.Buffer
		form := multipart.NewWriter(&buffer)
		for name, value := range body {
			if file, ok := value.([]byte); ok {
				part, _ := form.CreateFormFile(name, "upload.bin")
				_, _ = part.Write(file)
			} else {
				_ = form.WriteField(name, fmt.Sprint(value))
			}
		}
		_ = form.Close()
		return &buffer, form.FormDataContentType()
	default:
		encoded, _ := json.Marshal(body)
		return bytes.NewReader(encoded), "application/json"
	}
}
