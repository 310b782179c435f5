package rates

import (
	"errors"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
	"exday/generator/internal/read/xmlwalk"
)

// hasRateElements goes by the vocabularies that a document declares at its top.
func hasRateElements(d document) bool {
	start := d.start()
	isEurofxref := strings.Contains(start, "<cube") || strings.Contains(start, "/eurofxref")
	return isEurofxref || strings.Contains(start, "sdmx.org/")
}

func readXML(d document) (*listing, error) {
	source, err := text.Decode(d.path, d.data)
	if err != nil {
		return nil, err
	}
	switch start := d.start(); {
	case strings.HasPrefix(start, "<!doctype html") || strings.HasPrefix(start, "<html"):
		return nil, problem.At(d.pos(), "this is a web page; download the rates from the ECB as CSV or XML")
	case strings.Count(source, "<") > maxRates || strings.Count(source, "=") > 2*maxRates:
		return nil, tooManyRates(d.path)
	}

	r := xmlReader{walker: xmlwalk.OfText(source), found: newListing(d.path), series: map[string]string{}}
	err = r.walker.Walk(r.read)
	if _, isDamage := errors.AsType[xmlwalk.Damage](err); isDamage {
		return nil, problem.At(r.pos(),
			"the XML is damaged or cut off (%.200v); download the file from the ECB again", err)
	}
	if errors.Is(err, xmlwalk.ErrTooDeep) || errors.Is(err, xmlwalk.ErrTooLong) {
		return nil, problem.At(r.pos(), "%v; check that it is the ECB's", err)
	}
	return r.found, err
}

// xmlReader remembers what earlier elements have said about the next rate.
type xmlReader struct {
	walker *xmlwalk.Walker
	found  *listing
	date   string
	series map[string]string // the parts of its key
}

func (r *xmlReader) pos() problem.Pos { return r.found.at(r.walker.Line()) }

// read takes the <Cube> elements of the eurofxref files, and the data portal's
// SDMX, in which values are either attributes or elements of their own.
func (r *xmlReader) read(element xmlwalk.Element) error {
	switch element.Name {
	case "Series":
		r.date = ""
		for _, name := range keyParts {
			r.series[name] = attribute(element, name)
		}
	case "Value":
		if name := attribute(element, "id"); slices.Contains(keyParts, name) {
			r.series[name] = attribute(element, "value")
		}
	case "Obs":
		r.date = attribute(element, "TIME_PERIOD")
		return r.readObservation(attribute(element, "OBS_VALUE"))
	case "ObsDimension":
		r.date = attribute(element, "value")
	case "ObsValue":
		return r.readObservation(attribute(element, "value"))
	default:
		return r.readCube(element)
	}
	return nil
}

// readObservation takes a rate of the current series and day.
func (r *xmlReader) readObservation(value string) error {
	if isMissing(value) {
		return nil
	}
	key := keyOf(func(name string) string { return r.series[name] })
	currency, err := currencyOfSeries(key, r.pos())
	if err != nil {
		return err
	}
	return r.addRate(currency, value)
}

// readCube reads <Cube time="…"> and the <Cube currency="…" rate="…"/> within.
func (r *xmlReader) readCube(element xmlwalk.Element) error {
	if date := attribute(element, "time"); date != "" {
		r.date = date
		if err := r.found.add(date, r.walker.Line()); err != nil {
			return err
		}
	}
	currency := attribute(element, "currency")
	value := attribute(element, "rate")
	if currency == "" || r.date == "" || value == "N/A" {
		return nil
	}
	if value == "" {
		return problem.At(r.pos(), notARate, value, currency)
	}
	return r.addRate(action.Currency(strings.ToUpper(currency)), value)
}

func (r *xmlReader) addRate(currency action.Currency, value string) error {
	line := r.walker.Line()
	return r.found.add(r.date, line, rowOfOne(currency, value, line))
}

func attribute(element xmlwalk.Element, name string) string {
	return strings.TrimSpace(element.Attr(name))
}
