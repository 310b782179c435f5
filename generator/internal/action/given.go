package action

// GivenSize is a contract size that the exchange has set in place of the one
// that the rules give. It holds for the series of one product and old version.
type GivenSize struct {
	Number  int // the N of [given_sizes.N]
	Product Code
	Version int // before the action
	LEPO    bool
	Size    Figure // with SizeDecimals decimals
	Reason  Text
}

// GivenSize returns the size that the exchange has set for such series, or nil.
func (a *Action) GivenSize(product Code, oldVersion int, lepo bool) *GivenSize {
	for i := range a.GivenSizes {
		given := &a.GivenSizes[i]
		if given.Product == product && given.Version == oldVersion && given.LEPO == lepo {
			return given
		}
	}
	return nil
}
