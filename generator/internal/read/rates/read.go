package rates

import (
	"bytes"
	"hash/crc32"
	"slices"

	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
)

// Recognize reports whether a file has the form of one of the ECB's, whatever
// its name. Whether its rates are sound only shows when it is read.
func Recognize(file text.File) bool {
	sources, _ := open(file) // a file that cannot be opened is left to the other readers
	return slices.ContainsFunc(sources, func(s source) bool {
		d, err := s.read()
		return err == nil && d.hasFormOfRates()
	})
}

// Read adds a file's rates. A rate that contradicts an earlier one is an error.
//
// An earlier edition of a history that has been read is passed over, so many
// editions cost little more than one if the latest is read first.
func (t *Table) Read(file text.File, problems *problem.List) {
	sources, err := open(file)
	problems.Add(file.Path, err)
	for _, s := range sources {
		if s.isEarlierEditionOf(t.history) {
			continue
		}
		d, err := s.read()
		if err != nil {
			problems.Add(file.Path, err)
			return
		}
		t.readDocument(d, problems)
	}
}

// isEarlierEditionOf reports whether the source is a history without its first
// rows. The ECB adds each day at the top, below the heading. Size and checksum
// tell this without unzipping the source.
func (s source) isEarlierEditionOf(history []byte) bool {
	headingEnd := bytes.IndexByte(history, '\n') + 1
	if s.size <= headingEnd || s.size > len(history) || headingEnd == 0 {
		return false
	}
	firstShared := len(history) - (s.size - headingEnd)
	if history[firstShared-1] != '\n' {
		return false
	}
	checksum := crc32.ChecksumIEEE(history[:headingEnd])
	return s.checksum == crc32.Update(checksum, crc32.IEEETable, history[firstShared:])
}

func (t *Table) readDocument(d document, problems *problem.List) {
	var own problem.List
	found, err := d.list(&own)
	if err != nil {
		own.Add(d.path, err)
	} else {
		found.addTo(t, &own)
	}

	if own.Errors() == 0 {
		if len(d.data) > len(t.history) {
			t.history = d.data
		}
		return
	}
	if conflict := text.Conflict(d.path, string(d.data)); conflict != nil {
		problems.Add(d.path, conflict)
		return
	}
	problems.Merge(&own)
}

// list reads the document's days. A row that is wrong is added to problems, and
// the error is for a document that cannot be read any further.
func (d document) list(problems *problem.List) (found *listing, err error) {
	if d.isXML() {
		found, err = readXML(d)
	} else {
		found, err = readCSV(d, problems)
	}
	if err == nil && len(found.days) == 0 {
		return nil, problem.At(d.pos(), "there are no rates in this file; download it from the ECB again")
	}
	return found, err
}
