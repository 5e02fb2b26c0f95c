package avatar

import (
	"context"
	"errors"
	"net/http"
	"regexp"

	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/picture"
	"latchkey/pkg/problem"
	"latchkey/resourceapi/internal/guard"
)

// UploadPath is the route that takes a picture.
const UploadPath = "/user-change-avatar"

var nameFormat = regexp.MustCompile(`^[a-z2-7]+\.(jpg|png)$`)

// Routes serves the routes.
type Routes struct {
	guard     guard.Guard
	store     *Store
	processor *picture.Processor
	uploads   *uploadSlots
}

// NewRoutes returns the routes of store.
func NewRoutes(guard guard.Guard, store *Store) *Routes {
	return &Routes{guard: guard, store: store, processor: picture.NewProcessor(), uploads: newUploadSlots()}
}

// Register adds the routes to e.
func (a *Routes) Register(e *echo.Echo) {
	e.POST(UploadPath, a.guard.User(a.change))
	e.Match([]string{http.MethodGet, http.MethodHead}, "/avatars/:name", a.serve)
}

func (a *Routes) change(c echo.Context, actor account.Actor) error {
	return a.uploads.within(c.Request().Context(), actor.UserID, func() error { return a.receive(c, actor) })
}

func (a *Routes) receive(c echo.Context, actor account.Actor) error {
	ctx := c.Request().Context()
	form, err := readUpload(c.Request())
	if err != nil {
		return err
	}
	message := "Your picture has been changed."
	if form.delete {
		message, err = "Your picture has been removed.", a.store.accounts.SetAvatar(ctx, actor, nil)
	} else {
		err = a.replace(ctx, actor, form.file)
	}
	if err != nil {
		return err
	}
	a.store.SweepNow(ctx)
	return httpapi.Message(c.Response(), message)
}

func (a *Routes) replace(ctx context.Context, actor account.Actor, file []byte) error {
	avatar, err := a.processor.Process(ctx, file)
	if unusable, ok := errors.AsType[*picture.UnusableError](err); ok {
		return problem.Refused("avatar", unusable)
	}
	if errors.Is(err, picture.ErrBusy) {
		return problem.Unavailable(err)
	}
	if err != nil {
		return err
	}
	return a.store.replace(ctx, actor, avatar)
}

// serve is public: a name cannot be guessed, and an img element sends no token.
func (a *Routes) serve(c echo.Context) error {
	name := c.Param("name")
	if len(name) > 64 || !nameFormat.MatchString(name) {
		return ErrNoAvatar
	}
	file, err := a.store.Read(c.Request().Context(), name)
	if err != nil {
		return err
	}
	header := c.Response().Header()
	// A name never gets other content. The day bounds how long caches show a picture that was deleted.
	header.Set("Cache-Control", "public, max-age=86400, immutable")
	header.Set("Content-Security-Policy", "default-src 'none'")
	header.Set("Cross-Origin-Resource-Policy", "cross-origin")
	return c.Blob(http.StatusOK, file.ContentType, file.Data)
}
