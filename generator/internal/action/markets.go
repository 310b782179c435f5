package action

import (
	"time"

	"github.com/rickar/cal/v2"
	"github.com/rickar/cal/v2/aa"
	"github.com/rickar/cal/v2/at"
	"github.com/rickar/cal/v2/ch"
	"github.com/rickar/cal/v2/dk"
	"github.com/rickar/cal/v2/fi"
	"github.com/rickar/cal/v2/gb"
	"github.com/rickar/cal/v2/ie"
	"github.com/rickar/cal/v2/no"
	"github.com/rickar/cal/v2/se"
	"github.com/rickar/cal/v2/us"
)

var (
	lastWeekdayBeforeNewYearsEve = orFridayBefore(yearly(time.December, 30))

	// swedishAllSaintsEve is the first Friday from 30 October.
	swedishAllSaintsEve = &cal.Holiday{
		Month: time.October, Day: 30, Weekday: time.Friday, Offset: 1, Func: cal.CalcWeekdayFrom,
	}

	// christmasAndNewYearsEve are half days in London and Dublin. Both move them
	// off a weekend, and so onto a day on which the exchange is open.
	christmasAndNewYearsEve = days{orFridayBefore(christmasEve), orFridayBefore(newYearsEve)}
)

// markets is in the order of the MICs. docs/markets.md has the evidence.
var markets = []*Market{
	{
		MIC: "XAMS", Name: "Euronext Amsterdam", Currency: EUR, zone: "Europe/Amsterdam", close: 17_35,
		alsoOpen: days{christmasEve, newYearsEve},
	},
	{
		MIC: "XBRU", Name: "Euronext Brussels", Currency: EUR, zone: "Europe/Brussels", close: 17_35,
		alsoOpen: days{christmasEve, newYearsEve},
	},
	{
		MIC: "XCSE", Name: "Nasdaq Copenhagen", Currency: "DKK", zone: "Europe/Copenhagen", close: 17_00,
		holidays: days{
			aa.MaundyThursday, dk.StoreBededag, aa.AscensionDay, afterEaster(40), aa.PentecostMonday, dk.Grundlovsdag,
		},
	},
	{
		MIC: "XDUB", Name: "Euronext Dublin", Currency: EUR, zone: "Europe/Dublin", close: 16_30,
		holidays: days{
			gb.NewYear, except(ie.FirstMondayMay, 2019, 2020), until(2018, ie.FirstMondayJune),
			gb.ChristmasDay, gb.BoxingDay,
			once(2018_03_02), // snow
		},
		alsoOpen: days{until(2018, aa.WorkersDay), christmasEve, newYearsEve},
		halfDays: christmasAndNewYearsEve, halfDayClose: 12_30,
	},
	{
		MIC: "XETR", Name: "Xetra", Currency: EUR, zone: "Europe/Berlin", close: 17_35,
		holidays: days{
			since(2015, until(2021, aa.PentecostMonday)), since(2014, until(2021, yearly(time.October, 3))),
			once(2017_10_31), // 500 years of the Reformation
		},
		halfDays: days{lastWeekdayBeforeNewYearsEve}, halfDayClose: 14_05,
	},
	{
		MIC: "XHEL", Name: "Nasdaq Helsinki", Currency: EUR, zone: "Europe/Helsinki", close: 18_30,
		holidays: days{aa.Epiphany, aa.AscensionDay, fi.Juhannusaatto, fi.Itsenaisyyspaiva},
	},
	{
		MIC: "XLIS", Name: "Euronext Lisbon", Currency: EUR, zone: "Europe/Lisbon", close: 16_35,
		alsoOpen: days{christmasEve, newYearsEve},
	},
	{
		MIC: "XLON", Name: "London Stock Exchange", Currency: GBX, zone: "Europe/London", close: 16_35,
		holidays: days{
			gb.NewYear, gb.EarlyMay, gb.SpringHoliday, gb.SummerHoliday, gb.ChristmasDay, gb.BoxingDay,
			gb.VEDay, gb.SpringHoliday2022, gb.PlatinumJubilee, gb.CoronationDay,
			once(2022_09_19), // the Queen's funeral
		},
		alsoOpen: days{aa.WorkersDay, christmasEve, newYearsEve},
		halfDays: christmasAndNewYearsEve, halfDayClose: 12_35,
	},
	{
		MIC: "XMAD", Name: "Bolsa de Madrid", Currency: EUR, zone: "Europe/Madrid", close: 17_35,
		alsoOpen: days{except(christmasEve, 2021, 2022, 2023), except(newYearsEve, 2021, 2022, 2023)},
	},
	{
		MIC: "XMIL", Name: "Borsa Italiana", Currency: EUR, zone: "Europe/Rome", close: 17_35,
		holidays: days{aa.AssumptionOfMary},
	},
	{
		MIC: "XNYS", Name: "New York Stock Exchange", Currency: "USD", zone: "America/New_York", close: 16_00,
		holidays: days{
			us.NewYear, us.MlkDay, us.PresidentsDay, us.MemorialDay, since(2022, us.Juneteenth),
			us.IndependenceDay, us.LaborDay, us.ThanksgivingDay, us.ChristmasDay,
			once(2018_12_05), once(2025_01_09), // mourning for Presidents Bush and Carter
		},
		alsoOpen: days{aa.EasterMonday, aa.WorkersDay, christmasEve, aa.ChristmasDay2, newYearsEve},
		halfDays: days{yearly(time.July, 3), us.DayAfterThanksgivingDay}, halfDayClose: 13_00,
	},
	{
		MIC: "XOSL", Name: "Oslo Børs", Currency: "NOK", zone: "Europe/Oslo", close: 16_25,
		holidays: days{aa.MaundyThursday, no.Grunnlovsdag, aa.AscensionDay, aa.PentecostMonday},
		halfDays: days{afterEaster(-4)}, halfDayClose: 13_05,
	},
	{
		MIC: "XPAR", Name: "Euronext Paris", Currency: EUR, zone: "Europe/Paris", close: 17_35,
		alsoOpen: days{christmasEve, newYearsEve},
	},
	{
		MIC: "XSTO", Name: "Nasdaq Stockholm", Currency: "SEK", zone: "Europe/Stockholm", close: 17_30,
		holidays: days{aa.Epiphany, aa.AscensionDay, se.Nationaldagen, se.Midsommarafton},
		halfDays: days{
			yearly(time.January, 5), aa.MaundyThursday, yearly(time.April, 30), afterEaster(38),
			swedishAllSaintsEve,
		},
		halfDayClose: 13_00,
	},
	{
		MIC: "XSWX", Name: "SIX Swiss Exchange", Currency: "CHF", zone: "Europe/Zurich", close: 17_30,
		holidays: days{ch.Berchtoldstag, aa.AscensionDay, aa.PentecostMonday, ch.Bundesfeiertag},
	},
	{
		MIC: "XWAR", Name: "Warsaw Stock Exchange", Currency: "PLN", zone: "Europe/Warsaw", close: 17_00,
		holidays: days{
			aa.Epiphany, yearly(time.May, 3), aa.CorpusChristi, aa.AssumptionOfMary, aa.AllSaintsDay,
			yearly(time.November, 11), once(2018_01_02), once(2018_11_12),
		},
	},
	{
		MIC: "XWBO", Name: "Vienna Stock Exchange", Currency: EUR, zone: "Europe/Vienna", close: 17_35,
		holidays: days{
			at.Nationalfeiertag, until(2022, aa.PentecostMonday),
			until(2018, aa.Epiphany), until(2018, aa.AscensionDay), until(2018, aa.CorpusChristi),
			until(2018, aa.AssumptionOfMary), until(2018, aa.AllSaintsDay), until(2018, aa.ImmaculateConception),
		},
		halfDays: days{since(2017, lastWeekdayBeforeNewYearsEve)}, halfDayClose: 14_20,
	},
}
