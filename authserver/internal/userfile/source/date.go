package source

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgtype"
	"github.com/tidwall/gjson"
	"golang.org/x/text/unicode/norm"
)

// A Date is the two readings of a cell. They differ for 01/02/2024, one is absent for 31/01/2024, and both for NULL.
type Date struct{ DayFirst, MonthFirst pgtype.Timestamptz }

func dateOf(moment time.Time) Date {
	stamp := pgtype.Timestamptz{Time: moment.UTC(), Valid: true}
	return Date{stamp, stamp}
}

func (d Date) isSet() bool { return d.DayFirst.Valid || d.MonthFirst.Valid }

// span returns the earlier and the later reading.
func (d Date) span() (earlier, later time.Time) {
	earlier, later = d.DayFirst.Time, d.MonthFirst.Time
	switch {
	case !d.DayFirst.Valid:
		return later, later
	case !d.MonthFirst.Valid:
		return earlier, earlier
	case earlier.After(later):
		return later, earlier
	default:
		return earlier, later
	}
}

// A Time is a date inside a list of Latchkey's own JSON. A script that edits the file may have spelled it anew.
type Time struct{ time.Time }

// UnmarshalJSON refuses a date that has two readings.
func (t *Time) UnmarshalJSON(value []byte) error {
	d, err := parseDate(gjson.ParseBytes(value).String())
	earlier, later := d.span()
	if t.Time = earlier; !earlier.Equal(later) {
		return errDate
	}
	return err
}

var (
	// commonDates save most cells the search through the others.
	commonDates = []string{time.RFC3339, "2006-01-02 15:04:05Z07", time.DateTime}

	plainDays = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "2.1.2006", "2.1.06", "20060102",
		"2 Jan 2006", "2 January 2006", "2-Jan-2006", "2-Jan-06", "Jan 2 2006", "January 2 2006",
	}
	dayFirstDays   = []string{"2/1/2006", "2/1/06", "2-1-2006"}
	monthFirstDays = []string{"1/2/2006", "1/2/06", "1-2-2006"}
	clocks         = []string{
		"15:04:05", "15:04:05Z07:00", "15:04:05Z07", "15:04:05Z0700", "15:04", "15:04Z07:00", "3:04:05PM", "3:04PM",
	}

	dayAndClock = regexp.MustCompile(`^(.+?)(?:[ T]+(\d\d?:\d\d.*?)(?: ?(?:UTC|GMT))?)?$`)
	// Spreadsheets count days, and these are the years 1982 to 2064.
	serialNumber = regexp.MustCompile(`^[3-5]\d{4}([.,]\d+)?$`)
	unixTime     = regexp.MustCompile(`^\d{9,10}$`)

	errDate = errors.New("it is not a date; write it as 2024-01-31 14:30:00")
)

// parseDate takes a time without a zone for UTC, whatever the machine's own zone is.
func parseDate(text string) (Date, error) {
	// MySQL writes the zero date for a missing one.
	if isNull(text) || strings.HasPrefix(text, "0000-00-00") {
		return Date{}, nil
	}
	if moment, ok := parseUnixMillis(text); ok {
		return dateOf(moment), nil
	}
	for _, layout := range commonDates {
		if len(text) < len(time.DateTime) || text[10] != layout[10] {
			continue
		}
		if moment, err := time.Parse(layout, text); err == nil && moment.Year() >= 1900 && moment.UTC().Year() <= 9999 {
			return dateOf(moment), nil
		}
	}
	text = strings.ToUpper(norm.NFKC.String(strings.ReplaceAll(text, ", ", " ")))
	if moment, ok := parseNumericDate(text); ok {
		return dateOf(moment), nil
	}
	parts := dayAndClock.FindStringSubmatch(text)
	if parts == nil {
		return Date{}, errDate
	}
	clock, ok := parseAny(clocks, strings.ReplaceAll(parts[2], " ", ""))
	if !ok && parts[2] != "" {
		return Date{}, errDate
	}
	read := func(layouts []string) pgtype.Timestamptz {
		day, ok := parseAny(layouts, parts[1])
		moment := time.Date(day.Year(), day.Month(), day.Day(),
			clock.Hour(), clock.Minute(), clock.Second(), clock.Nanosecond(), clock.Location())
		return pgtype.Timestamptz{Time: moment.UTC(), Valid: ok && day.Year() >= 1900 && moment.UTC().Year() <= 9999}
	}
	if stamp := read(plainDays); stamp.Valid {
		return Date{stamp, stamp}, nil
	}
	if d := (Date{read(dayFirstDays), read(monthFirstDays)}); d.isSet() {
		return d, nil
	}
	return Date{}, errDate
}

func parseUnixMillis(text string) (time.Time, bool) {
	if len(text) != 13 {
		return time.Time{}, false
	}
	millis, err := strconv.ParseUint(text, 10, 63)
	return time.UnixMilli(int64(millis)), err == nil
}

func parseNumericDate(text string) (time.Time, bool) {
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case err != nil:
		return time.Time{}, false
	case serialNumber.MatchString(text):
		return fromSerial(number), true
	default:
		return time.Unix(int64(number), 0).UTC(), unixTime.MatchString(text)
	}
}

// fromSerial reads a spreadsheet's count of days.
func fromSerial(days float64) time.Time {
	const secondsPerDay, serialOf1970 = 24 * 60 * 60, 25569
	return time.Unix(int64(math.Round((days-serialOf1970)*secondsPerDay)), 0).UTC()
}

// parseWorkbookDate takes a wider range of numbers than parseDate, since a workbook keeps all its dates as numbers.
func parseWorkbookDate(text string, since1904 bool) (Date, error) {
	const serialOf1904, serialOf1950, serialOf10000 = 1462, 18264, 2958466
	days, err := strconv.ParseFloat(text, 64)
	if since1904 {
		days += serialOf1904
	}
	if err == nil && days >= serialOf1950 && days < serialOf10000 {
		return dateOf(fromSerial(days)), nil
	}
	return parseDate(text)
}

func parseAny(layouts []string, text string) (time.Time, bool) {
	for _, layout := range layouts {
		if parsed, err := time.ParseInLocation(layout, text, time.UTC); err == nil {
			return parsed, true
		}
	}
	return time.Time{}, false
}
