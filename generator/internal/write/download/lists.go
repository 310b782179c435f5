package download

import (
	"encoding/json"
	"strconv"
	"strings"
)

// The lists of all actions.
const (
	ListCSV  = "actions.csv"
	ListJSON = "actions.json"
)

// ListEntry is an action's entry in both lists.
type ListEntry struct {
	Summary
	SHA256 string `json:"sha256" jsonschema:"The SHA-256 of the action's action.json."`
}

var listColumns = []column[ListEntry]{
	{"id", word, func(s *ListEntry) string { return s.ID }},
	{"status", word, func(s *ListEntry) string { return string(s.Status) }},
	{"company", freeText, func(s *ListEntry) string { return s.Company }},
	{"new_company", freeText, func(s *ListEntry) string { return string(s.NewCompany) }},
	{"isin", word, func(s *ListEntry) string { return string(s.ISIN) }},
	{"new_isin", word, func(s *ListEntry) string { return string(s.NewISIN) }},
	{"kinds", word, kindsCell},
	{"product_codes", word, func(s *ListEntry) string { return strings.Join(s.Codes, " ") }},
	{"currency", word, func(s *ListEntry) string { return s.Currency }},
	{"issued", date, func(s *ListEntry) string { return string(s.Issued) }},
	{"last_cum_day", date, func(s *ListEntry) string { return string(s.LastCumDay) }},
	{"ex_date", date, func(s *ListEntry) string { return string(s.ExDate) }},
	{"r_factor", number, func(s *ListEntry) string { return string(s.R) }},
	{"series", whole, func(s *ListEntry) string { return strconv.Itoa(s.Series) }},
	{"corrections", whole, func(s *ListEntry) string { return strconv.Itoa(len(s.Corrections)) }},
	{"corrected", date, latestCorrection},
	{"withdrawn", date, func(s *ListEntry) string { return string(s.Withdrawn) }},
	{"url", freeText, func(s *ListEntry) string { return s.URL }},
	{"revision", whole, func(s *ListEntry) string { return strconv.Itoa(s.Revision) }},
	{"sha256", word, func(s *ListEntry) string { return s.SHA256 }},
	{"updates", whole, func(s *ListEntry) string { return strconv.Itoa(len(s.Updates)) }},
	{"condition", freeText, func(s *ListEntry) string { return s.Condition.In(recordLanguage) }},
	{"new_product_codes", word, func(s *ListEntry) string { return strings.Join(s.NewCodes, " ") }},
}

func kindsCell(s *ListEntry) string {
	kinds := make([]string, len(s.Kinds))
	for i, kind := range s.Kinds {
		kinds[i] = string(kind)
	}
	return strings.Join(kinds, " ")
}

// latestCorrection returns the date of the latest correction, or nothing.
func latestCorrection(s *ListEntry) string {
	latest := ""
	for _, correction := range s.Corrections {
		latest = max(latest, correction.Date)
	}
	return latest
}

// Lists writes actions.csv and actions.json, each with one line per action.
func Lists(entries []ListEntry, put Put) error {
	var table csvWriter[ListEntry]
	table.start(listColumns)
	out := []byte(`{"actions": [`)
	for i := range entries {
		table.write(&entries[i])
		if i > 0 {
			out = append(out, ',')
		}
		line, _ := json.Marshal(&entries[i]) // strings, numbers and lists cannot fail
		out = append(out, '\n')
		out = append(out, line...)
	}
	if err := put(ListCSV, table.plain); err != nil {
		return err
	}
	return put(ListJSON, append(out, "\n]}\n"...))
}
