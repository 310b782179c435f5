package evening

import (
	"slices"
	"testing"

	"exday/generator/internal/audit"
)

func TestTheChecksOfAPriceExist(t *testing.T) {
	for _, name := range slices.Concat(doubtsOnClosingPrice, doubtsOnOtherShare, remarksOnClosingPrice) {
		if !slices.Contains(audit.Names(), name) {
			t.Errorf("the audit has no check %s", name)
		}
	}
}
