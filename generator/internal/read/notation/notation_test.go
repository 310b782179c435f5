package notation

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"exday/generator/internal/action"
)

// Each number with its readings: with a decimal point | with a decimal comma.
var numbers = map[string]string{
	"100": "100|100", "007": "7|7", "+5": "5|5", "-100": "-100|-100", "−1,5": "|-1.5", "-0": "0|0",
	"40.57": "40.57|", "40,570": "40570|40.57", "0.938": "0.938|", "0,938": "|0.938", "1234.567": "1234.567|",
	".5": "0.5|", "5.": "5|",
	"1.200": "1.2|1200", "380.731": "380.731|380731", "1,200": "1200|1.2", "1.200,50": "|1200.5",
	"1,200.50": "1200.5|", "1.200.000": "|1200000",
	"1'200.50": "1200.5|", "1’200": "1200|1200", "1 200,500": "|1200.5", "1\u00a0200\u202f000": "1200000|1200000",
	"0.0": "0|", "0E-8": "0|0", "1.200E+03": "1200|", "9,8765e2": "|987.65",
	"0.12345678901234567891": "0.12345678901234567891|",
}

func TestParseNumber(t *testing.T) {
	for typed, want := range numbers {
		if n, err := ParseNumber(typed); err != nil || string(n.First+"|"+n.Second) != want {
			t.Errorf("%q: got %s|%s, %v; want %s", typed, n.First, n.Second, err, want)
		}
	}
	for want, all := range map[error][]string{
		ErrNotANumber: {
			"", "-", ".", "12OO", "1,20,000", "1.2.3", "12 34", "1.200'000", "NaN", "inf", "0x10", "1e", "--1",
			"4.35 EUR", "50%", "１２",
		},
		ErrTooLong: {"1e10000", "1e-30", "1234567890123456", "0,123456789012345678901", strings.Repeat("9", 1000)},
	} {
		for _, typed := range all {
			if _, err := ParseNumber(typed); !errors.Is(err, want) {
				t.Errorf("%q: got %v, want %v", typed, err, want)
			}
		}
	}
}

// Each date with its readings: day first | month first, where they differ.
var dates = map[string]string{
	"2026-03-20": "2026-03-20", "20.03.2026": "2026-03-20", "4.3.26": "2026-03-04", "20260320": "2026-03-20",
	"2026/03/04":    "2026-03-04",
	"20. März 2026": "2026-03-20", "20 Mar 2026": "2026-03-20", "20-MRZ-26": "2026-03-20",
	"March 20, 2026": "2026-03-20", "20MAR26": "2026-03-20",
	"4. Dez. 2026": "2026-12-04", "15 Oktober 2026": "2026-10-15", "1 Sept 2026": "2026-09-01",
	"2. Jänner 2026": "2026-01-02",
	"2026-03":        "2026-03", "202603": "2026-03", "03/2026": "2026-03", "MAR26": "2026-03", "Mai 26": "2026-05",
	"Oct-26": "2026-10", "June 2026": "2026-06",
	"2026-03-20 00:00:00": "2026-03-20", "2026-03-20T00:00:00.000Z": "2026-03-20",
	"2026-03-20T00:00:00+01:00": "2026-03-20", "20.03.2026 00:00": "2026-03-20",
	"03/12/2026": "2026-12-03|2026-03-12", "20/03/2026": "2026-03-20|", "3/20/2026 12:00:00 AM": "|2026-03-20",
	"03/03/2026": "2026-03-03",
}

func TestParseDate(t *testing.T) {
	for typed, want := range dates {
		d, err := ParseDate(typed)
		got := d.First.String()
		if d.First != d.Second {
			got += "|" + d.Second.String()
		}
		if err != nil || got != want {
			t.Errorf("%q: got %s, %v; want %s", typed, got, err, want)
		}
	}
	for want, all := range map[error][]string{
		ErrNotADate: {
			"", "2026", "2026-02-30", "2026-13", "13/13/2026", "03.20.2026", "26-Mar", "03/26", "Ma 26", "260320",
			"soon", "2026-03-00", "1969-03-20",
		},
		ErrSerialDate: {"46101"},
		ErrTimeOfDay:  {"2026-03-19T23:00:00Z", "3/20/2026 12:00 PM"},
	} {
		for _, typed := range all {
			if d, err := ParseDate(typed); !errors.Is(err, want) {
				t.Errorf("%q: got %v, %v; want %v", typed, d, err, want)
			}
		}
	}
}

// A reading must be what big.Rat makes of the text without its grouping.
func FuzzParseNumber(f *testing.F) {
	for typed := range numbers {
		f.Add(typed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		n, err := ParseNumber(typed)
		if err != nil {
			return
		}
		for reading, marks := range map[action.Figure][2]string{n.First: {".", ","}, n.Second: {",", "."}} {
			if !reading.Given() {
				continue
			}
			bare := strings.NewReplacer(marks[0], ".", marks[1], "", "'", "", " ",
				"").Replace(typographicSigns.Replace(typed))
			want, ok := new(big.Rat).SetString(bare)
			if !ok || reading.Decimal().Rat().Cmp(want) != 0 || action.Exact(reading.Decimal()) != reading {
				t.Errorf("%q with mark %q: got %s, want %v", typed, marks[0], reading, want)
			}
		}
	})
}

// A date must read back from its ISO form.
func FuzzParseDate(f *testing.F) {
	for typed := range dates {
		f.Add(typed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		if d, err := ParseDate(typed); err == nil {
			if again, err := ParseDate(d.Only().String()); err != nil || again.Only() != d.Only() {
				t.Errorf("%q gave %s, which reads back as %v, %v", typed, d.Only(), again, err)
			}
		}
	})
}
