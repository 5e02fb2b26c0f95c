package admin

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
)

const chartDays = 30

// Triggers keep the tallies, because counting a million users takes too long.
const (
	totalsQuery = `
		SELECT sum(amount) FILTER (WHERE name = 'verified')::bigint AS users, sum(amount) FILTER (WHERE name = 'unverified')::bigint AS unverified,
			sum(amount) FILTER (WHERE name = 'disabled')::bigint AS disabled, sum(amount) FILTER (WHERE name = 'admins')::bigint AS admins,
			(SELECT count(*) FROM mails WHERE failed_at IS NOT NULL) AS failed_mails
		FROM tallies WHERE day IS NULL`
	daysQuery = `
		SELECT to_char(day, 'YYYY-MM-DD') AS date, signups, logins
		FROM (SELECT (now() AT TIME ZONE 'UTC')::date - age AS day FROM generate_series(0, ?::int - 1) age) chart
		LEFT JOIN (
			SELECT day, sum(amount) FILTER (WHERE name = 'signups')::bigint AS signups, sum(amount) FILTER (WHERE name = 'logins')::bigint AS logins
			FROM tallies GROUP BY day
		) sums USING (day) ORDER BY day`
)

type day struct {
	Date    string `json:"date"`
	Signups int64  `json:"signups"`
	Logins  int64  `json:"logins"`
}

func (a *Routes) backpanel(c echo.Context, _ account.Actor) error {
	ctx := c.Request().Context()
	var figures struct {
		Users       int64 `json:"users"`
		Unverified  int64 `json:"unverified"`
		Disabled    int64 `json:"disabled"`
		Admins      int64 `json:"admins"`
		FailedMails int64 `json:"failed_mails"`
		Days        []day `json:"days" gorm:"-"`
	}
	if err := a.DB.With(ctx).Raw(totalsQuery).Scan(&figures).Error; err != nil {
		return err
	}
	if err := a.DB.With(ctx).Raw(daysQuery, chartDays).Scan(&figures.Days).Error; err != nil {
		return err
	}
	return httpapi.JSON(c.Response(), http.StatusOK, figures)
}
