package action

//revive:disable:exported The methods below are those of Event, which describes them.

// NewEvents returns an empty event of every kind, in the order in which they apply.
func NewEvents() []Event {
	return []Event{
		&SpecialDividend{}, &CapitalRepayment{}, &RightsIssue{}, &TenderRights{}, &Distribution{},
		&Split{}, &Consolidation{}, &BonusIssue{},
		&Merger{}, &GivenFactor{}, &Basket{}, &CashSettlement{},
	}
}

// SpecialDividend is a dividend beyond the ordinary one.
type SpecialDividend struct {
	Amount, Ordinary Figure
	Payment
}

func (*SpecialDividend) Kind() Kind { return "special_dividend" }
func (*SpecialDividend) Role() Role { return ValueEvent }
func (e *SpecialDividend) Terms() []Term {
	return append([]Term{
		{Key: "amount", Figure: &e.Amount, Unit: Money, Help: "the special dividend per share"},
		{Key: "ordinary", Figure: &e.Ordinary, Unit: MoneyOrZero, Need: Optional, Help: "an ordinary dividend with the same ex-day"},
	}, e.terms()...)
}

// CapitalRepayment pays capital back to the shareholders.
type CapitalRepayment struct {
	Amount Figure
	Per    Per
	Payment
}

func (*CapitalRepayment) Kind() Kind { return "capital_repayment" }
func (*CapitalRepayment) Role() Role { return ValueEvent }
func (e *CapitalRepayment) Terms() []Term {
	return append([]Term{
		{Key: "amount", Figure: &e.Amount, Unit: Money, Help: "the repayment per share"},
		{Key: "per", Per: &e.Per, Need: Optional, Help: "old_share (default), or new_share if it is paid after a change in the share count"},
	}, e.terms()...)
}

// Per says which share a repayment's amount refers to.
type Per string

// The share before or after the action's share-count event.
const (
	PerOldShare Per = "old_share"
	PerNewShare Per = "new_share"
)

// RightsIssue offers New shares for every Held at a subscription price.
type RightsIssue struct {
	Held, New, Price, DividendDisadvantage Figure
}

func (*RightsIssue) Kind() Kind { return "rights_issue" }
func (*RightsIssue) Role() Role { return ValueEvent }
func (e *RightsIssue) Terms() []Term {
	return []Term{
		{Key: "held", Figure: &e.Held, Help: "for this many shares held"},
		{Key: "new", Figure: &e.New, Help: "this many new ones are offered"},
		{Key: "price", Figure: &e.Price, Unit: Money, Help: "the subscription price"},
		{Key: "dividend_disadvantage", Figure: &e.DividendDisadvantage, Unit: MoneyOrZero, Need: Optional, Help: "a dividend that the new shares do not get"},
	}
}

// TenderRights let a shareholder sell Tendered shares of every Held to the company.
type TenderRights struct {
	Held, Tendered, Price Figure
}

func (*TenderRights) Kind() Kind { return "tender_rights" }
func (*TenderRights) Role() Role { return ValueEvent }
func (e *TenderRights) Terms() []Term {
	return []Term{
		{Key: "held", Figure: &e.Held, Help: "of this many shares held"},
		{Key: "tendered", Figure: &e.Tendered, Help: "this many may be tendered"},
		{Key: "price", Figure: &e.Price, Unit: Money, Help: "the offer price"},
	}
}

// Distribution hands out shares of another company, perhaps with cash.
type Distribution struct {
	Shares, Price, Cash Figure
	Company             string
	ISIN                ISIN
}

func (*Distribution) Kind() Kind { return "distribution" }
func (*Distribution) Role() Role { return ValueEvent }
func (e *Distribution) Terms() []Term {
	return []Term{
		{Key: "shares", Figure: &e.Shares, Help: "distributed shares per share held"},
		{Key: "price", Figure: &e.Price, Unit: Money, Need: AtClose, Help: "the distributed share's closing price on the last cum day"},
		{Key: "cash", Figure: &e.Cash, Unit: MoneyOrZero, Need: Optional, Help: "cash per share held"},
		{Key: "company", Name: &e.Company, Need: Optional, Help: "whose shares are distributed"},
		{Key: "isin", ISIN: &e.ISIN, Need: Optional, Help: "of the distributed share"},
	}
}

// Split turns Old shares into more New ones.
type Split struct {
	Old, New Figure
}

func (*Split) Kind() Kind { return "split" }
func (*Split) Role() Role { return ShareCountEvent }
func (e *Split) Terms() []Term {
	return []Term{
		{Key: "old", Figure: &e.Old, Help: "this many old shares"},
		{Key: "new", Figure: &e.New, Help: "become this many new ones (more)"},
	}
}

// Consolidation turns Old shares into fewer New ones.
type Consolidation struct {
	Old, New Figure
}

func (*Consolidation) Kind() Kind { return "consolidation" }
func (*Consolidation) Role() Role { return ShareCountEvent }
func (e *Consolidation) Terms() []Term {
	return []Term{
		{Key: "old", Figure: &e.Old, Help: "this many old shares"},
		{Key: "new", Figure: &e.New, Help: "become this many new ones (fewer)"},
	}
}

// BonusIssue gives New shares for every Held, free or as a stock dividend.
type BonusIssue struct {
	Held, New Figure
}

func (*BonusIssue) Kind() Kind { return "bonus_issue" }
func (*BonusIssue) Role() Role { return ShareCountEvent }
func (e *BonusIssue) Terms() []Term {
	return []Term{
		{Key: "held", Figure: &e.Held, Help: "for this many shares held"},
		{Key: "new", Figure: &e.New, Help: "this many are added"},
	}
}

// Merger exchanges each share for shares of the acquirer, perhaps with cash.
type Merger struct {
	Shares, Cash, Price Figure
}

func (*Merger) Kind() Kind { return "merger" }
func (*Merger) Role() Role { return StandsAlone }
func (e *Merger) Terms() []Term {
	return []Term{
		{Key: "shares", Figure: &e.Shares, Help: "the acquirer's shares per share held"},
		{Key: "cash", Figure: &e.Cash, Unit: MoneyOrZero, Need: Optional, Help: "cash per share held; needs price"},
		{Key: "price", Figure: &e.Price, Unit: Money, Need: Optional, Help: "the acquirer's closing price on the last cum day"},
	}
}

// GivenFactor is an R that the exchange sets at its discretion.
type GivenFactor struct {
	Factor Figure
	Reason Text
}

func (*GivenFactor) Kind() Kind { return "given_factor" }
func (*GivenFactor) Role() Role { return StandsAlone }
func (e *GivenFactor) Terms() []Term {
	return []Term{
		{Key: "factor", Figure: &e.Factor, Help: "R, with up to 8 decimals"},
		{Key: "reason", Text: &e.Reason, Help: "shown on the page"},
	}
}

// CashSettlement ends the contracts at their fair value after a takeover.
type CashSettlement struct {
	Price Figure
}

func (*CashSettlement) Kind() Kind { return "cash_settlement" }
func (*CashSettlement) Role() Role { return StandsAlone }
func (e *CashSettlement) Terms() []Term {
	return []Term{
		{Key: "price", Figure: &e.Price, Unit: Money, Need: Optional, Help: "the offer per share"},
	}
}

// Basket makes a package of shares the underlying, as after a spin-off.
type Basket struct {
	Components []Component // by ISIN
}

// Component is one share of a Basket.
type Component struct {
	ISIN    ISIN
	Company string
	Shares  Figure // per old share
}

func (*Basket) Kind() Kind    { return "basket" }
func (*Basket) Role() Role    { return StandsAlone }
func (*Basket) Terms() []Term { return nil }

// Terms lists the keys of the component's own table.
func (c *Component) Terms() []Term {
	return []Term{
		{Key: "company", Name: &c.Company, Help: "the component's issuer"},
		{Key: "shares", Figure: &c.Shares, Help: "its shares per old share"},
	}
}
