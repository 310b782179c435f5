package evening

import (
	"fmt"

	"exday/generator/internal/read/content"
	"exday/generator/internal/read/rates"
)

// Needs lists, in a few words each, what an announced action with an ex-day still
// lacks to become final. Only the export shows whether a LEPO needs a price too.
func Needs(d *content.Dossier, table *rates.Table) []string {
	needs := []string{"export"}
	if content.ResolveRate(d.Action, table) != nil {
		paid := d.Action.ForeignPayment().PaidIn().Currency
		needs = append(needs, fmt.Sprintf("ECB rate (%s to %s)", paid, d.Action.Currency))
	}
	for _, entry := range newAction(d).Entries {
		if entry.IsMissing() {
			needs = append(needs, entry.Label)
		}
	}
	return needs
}
