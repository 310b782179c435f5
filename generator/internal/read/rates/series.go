package rates

import (
	"regexp"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
)

// The data portal names a series by a key. It also has averages and indices,
// which look like reference rates and are dated like them.
var (
	seriesKey     = regexp.MustCompile(`\b[A-Z][A-Z0-9_]+(?:\.[A-Z0-9_]+){3,}\b`)
	referenceRate = regexp.MustCompile(`^EXR\.D\.([A-Z]{3})\.EUR\.SP00\.A$`)
)

// keyParts are the dimensions that make up a key after "EXR", in its order.
var keyParts = []string{"FREQ", "CURRENCY", "CURRENCY_DENOM", "EXR_TYPE", "EXR_SUFFIX"}

// keyOf joins a series' key from its parts.
func keyOf(dimension func(name string) string) string {
	key := "EXR"
	for _, name := range keyParts {
		key += "." + dimension(name)
	}
	return key
}

// currencyOfSeries refuses any series but a daily reference rate.
func currencyOfSeries(key string, pos problem.Pos) (action.Currency, error) {
	match := referenceRate.FindStringSubmatch(strings.ToUpper(key))
	if match == nil {
		return "", problem.At(pos,
			"the series %.60q is not a daily reference rate; download only series like EXR.D.USD.EUR.SP00.A", key)
	}
	return action.Currency(match[1]), nil
}
