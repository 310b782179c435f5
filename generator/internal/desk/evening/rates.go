package evening

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"exday/generator/internal/desk/batch"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/content"
	"exday/generator/internal/read/rates"
	"exday/generator/internal/read/text"
)

// maxDaysKeptWhole is the length up to which an ECB file goes into rates/ as it is.
// Every build reads all of rates/, and longer files mostly repeat each other.
const maxDaysKeptWhole = 10

// rateFile is one of the ECB's files that the evening was given.
type rateFile struct {
	text.File
	data     []byte
	allRates *rates.Table
	newRates *rates.Table // those that the content did not have
}

// readRates reads the content's rates and the given files, and finds each action's rate.
func (e *Evening) readRates(files []text.File, problems *problem.List) {
	errorsBefore := problems.Errors()
	e.rates = e.sources.Content.Rates(problems)
	for _, file := range files {
		data, err := file.ReadBytes(rates.MaxSize)
		problems.Add(file.Path, err)
		given := rateFile{File: file, data: data, allRates: &rates.Table{}}
		given.allRates.Read(file, problems)
		given.newRates = e.rates.Merge(given.allRates, problems)
		e.rateFiles = append(e.rateFiles, given)
	}
	if problems.Errors() > errorsBefore {
		return // the missing rates may be in the file that is wrong
	}
	for _, a := range e.Actions {
		if content.ResolveRate(a.Action, e.rates) == nil {
			continue
		}
		payment := a.Action.ForeignPayment()
		problems.Errorf(a.Action.Origin.Key(string(payment.Kind()), "currency"),
			"there is no ECB rate to convert %s into %s on %s; add the ECB's file of that day to the command",
			payment.PaidIn().Currency, a.Action.Currency, e.Day)
	}
}

// keepRates puts the given files into the content, and returns the paths that builds read.
func (e *Evening) keepRates(files *batch.Batch, problems *problem.List) []string {
	var paths []string
	for _, given := range e.rateFiles {
		name, err := e.keepRateFile(files, given)
		problems.Add(given.Path, err)
		if name != "" {
			paths = append(paths, e.ratesPath(name))
		}
	}
	return paths
}

// keepRateFile keeps a file under the name of its latest day, because the ECB gives
// every day's file the same name. A long file goes among the originals, and only
// its new rates into rates/. If it has none, it is not kept, and the name is "".
func (e *Evening) keepRateFile(files *batch.Batch, given rateFile) (name string, err error) {
	stem := "ecb-" + given.allRates.Latest().String()
	extension := strings.ToLower(filepath.Ext(given.Name))
	if given.allRates.Days() <= maxDaysKeptWhole {
		return e.keepUnderFreeName(files, stem, extension, given.data)
	}
	if given.newRates.Days() == 0 {
		return "", nil
	}
	original, err := e.keepUnderFreeName(files, path.Join(rates.OriginalsFolder, stem), extension, given.data)
	if err != nil {
		return "", err
	}
	title := fmt.Sprintf("Copied by exday from the ECB's file %s (SHA-256 %x)\n", original, sha256.Sum256(given.data))
	return e.keepUnderFreeName(files, stem, ".csv", []byte(title+given.newRates.CSV()))
}

// keepUnderFreeName writes a file within rates/, unless it is there already. It never
// replaces another, which an old action may need, but adds a number to the name.
func (e *Evening) keepUnderFreeName(files *batch.Batch, stem, extension string, data []byte) (string, error) {
	name := stem + extension
	for number := 2; ; number++ {
		old, err := os.ReadFile(e.ratesPath(name))
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return name, files.Write(e.ratesPath(name), data)
		case err != nil:
			return "", err
		case bytes.Equal(old, data):
			return name, nil
		}
		name = fmt.Sprintf("%s-%d%s", stem, number, extension)
	}
}

func (e *Evening) ratesPath(name string) string { return e.sources.Content.File("rates/" + name).Path }
