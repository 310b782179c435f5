package rates

import (
	"bytes"
	"errors"
	"hash/crc32"
	"io"
	"path"
	"slices"
	"strings"

	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
	"exday/generator/internal/read/zipwalk"
)

// The limits of a file. The ECB's history since 1999 has about 7,000 days of
// 41 currencies, and under 10 MiB as XML.
const (
	MaxSize    = 32 << 20 // also of all that an archive unpacks to
	maxDays    = 50_000
	maxRates   = 1_000_000
	maxEntries = 100
)

// source is a document that may still have to be unzipped.
type source struct {
	size     int
	checksum uint32 // CRC-32
	read     func() (document, error)
}

// open returns the file itself, or the files in it if it is a ZIP archive.
func open(file text.File) ([]source, error) {
	data, err := file.ReadBytes(MaxSize)
	if err != nil {
		return nil, err
	}
	whole := document{path: file.Path, data: data}
	if zipwalk.Starts(data) {
		return openArchive(whole)
	}
	read := func() (document, error) { return whole, nil }
	return []source{{size: len(data), checksum: crc32.ChecksumIEEE(data), read: read}}, nil
}

func openArchive(zipped document) ([]source, error) {
	archive, err := zipwalk.Read(bytes.NewReader(zipped.data), int64(len(zipped.data)))
	if err != nil {
		return nil, cannotUnzip(zipped, err)
	}
	if archive.IsOfficeDocument() {
		return nil, problem.At(zipped.pos(), "this is a workbook; download the rates from the ECB as CSV or XML")
	}
	archive = slices.DeleteFunc(archive, zipwalk.Entry.IsLitter)
	switch {
	case len(archive) == 0:
		return nil, problem.At(zipped.pos(), "the archive is empty; download it from the ECB again")
	case len(archive) > maxEntries || archive.Exceeds(MaxSize):
		return nil, problem.At(zipped.pos(),
			"the archive holds more than the limit of %d files or %s; check that it is the ECB's",
			maxEntries, text.Bytes(MaxSize))
	}

	var sources []source
	for _, entry := range archive {
		s, err := openEntry(zipped, entry)
		if err != nil {
			return nil, err
		}
		sources = append(sources, s)
	}
	return sources, nil
}

func openEntry(zipped document, entry zipwalk.Entry) (source, error) {
	name := path.Base(entry.Name)
	if !text.IsPrintable(name) {
		name = "?"
	}
	file := entry.File(zipped.path + "/" + name)
	opened, size, err := file.Open(MaxSize)
	if err != nil {
		return source{}, cannotUnzip(zipped, err)
	}
	defer opened.Close()
	read := func() (document, error) {
		data, err := file.ReadBytes(MaxSize)
		if err != nil {
			return document{}, cannotUnzip(zipped, err)
		}
		return document{path: file.Path, data: data}, nil
	}
	return source{size: int(size), checksum: entry.Checksum(), read: read}, nil
}

func cannotUnzip(zipped document, cause error) error {
	if errors.Is(cause, zipwalk.ErrPassword) {
		return problem.At(zipped.pos(), "the archive has a password; unpack it, or download it from the ECB again")
	}
	return problem.At(zipped.pos(), "the archive is damaged or cut off (%v); download it from the ECB again", cause)
}

// document is a file of rates, or one from an archive.
type document struct {
	path string
	data []byte
}

func (d document) pos() problem.Pos { return problem.Pos{Path: d.path} }

// start returns the document's first characters, in lower case.
func (d document) start() string {
	const enoughForXML = 2048
	decoded := text.Stream(bytes.NewReader(d.data))
	start, _ := io.ReadAll(io.LimitReader(decoded, enoughForXML)) // reading from memory cannot fail
	return strings.ToLower(strings.TrimSpace(string(start)))
}

func (d document) isXML() bool {
	return strings.EqualFold(path.Ext(d.path), ".xml") || strings.HasPrefix(d.start(), "<")
}

func (d document) hasFormOfRates() bool {
	if d.isXML() {
		return hasRateElements(d)
	}
	return hasRateHeading(d)
}
