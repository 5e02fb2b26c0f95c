package admin

import (
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
)

const chartDays = 30

// Triggers keep the tallies, because counting a million users takes too long.
const figuresQuery = `
	SELECT name, coalesce(to_char(day, 'YYYY-MM-DD'), '') AS date, sum(amount)::bigint AS amount FROM tallies GROUP BY name, day
	UNION ALL SELECT 'failed_mails', '', count(*) FROM mails WHERE failed_at IS NOT NULL
	UNION ALL SELECT 'delayed_mails', '', count(*) FROM mails WHERE failed_at IS NULL AND created_at < now() - interval '10 minutes'`

func (a *Routes) backpanel(c echo.Context, _ account.Actor) error {
	var rows []struct {
		Name, Date string
		Amount     int64
	}
	if err := a.DB.With(c.Request().Context()).Raw(figuresQuery).Scan(&rows).Error; err != nil {
		return err
	}
	// A figure of the present has no date.
	type figure struct{ name, date string }
	sums := map[figure]int64{}
	for _, row := range rows {
		sums[figure{row.Name, row.Date}] = row.Amount
	}

	days, today := make([]map[string]any, chartDays), time.Now().UTC()
	for i := range days {
		date := today.AddDate(0, 0, i+1-chartDays).Format(time.DateOnly)
		days[i] = map[string]any{"date": date, "signups": sums[figure{"signups", date}], "logins": sums[figure{"logins", date}]}
	}
	answer := map[string]any{"days": days, "users": sums[figure{name: "verified"}]}
	for _, name := range []string{"unverified", "disabled", "admins", "failed_mails", "delayed_mails"} {
		answer[name] = sums[figure{name: name}]
	}
	return httpapi.JSON(c.Response(), http.StatusOK, answer)
}
