package action

import (
	"time"

	"github.com/rickar/cal/v2"
	"github.com/rickar/cal/v2/aa"
)

var exchangeHolidays = []*cal.Holiday{
	aa.NewYear,
	aa.GoodFriday,
	aa.EasterMonday,
	aa.WorkersDay,
	{Month: time.December, Day: 24, Func: cal.CalcDayOfMonth},
	aa.ChristmasDay,
	aa.ChristmasDay2,
	{Month: time.December, Day: 31, Func: cal.CalcDayOfMonth},
}

// IsWeekend reports whether d is a Saturday or a Sunday.
func (d Date) IsWeekend() bool { return cal.IsWeekend(d.Time()) }

// IsTradingDay reports whether the exchange is open on d.
func (d Date) IsTradingDay() bool {
	for _, holiday := range exchangeHolidays {
		if day, _ := holiday.Calc(d.Year()); DateOf(day) == d {
			return false
		}
	}
	return !d.IsWeekend()
}

// PreviousTradingDay returns the last day before d on which the exchange is open.
func (d Date) PreviousTradingDay() Date {
	for {
		if d = d.AddDays(-1); d.IsTradingDay() {
			return d
		}
	}
}
