package action

// Kind names what happens in an action. An event's kind is its table in
// action.toml and its key in the wording.
type Kind string

// Role says how an event combines with others.
type Role int

// An action has at most one value event and one share-count event, or one
// event that stands alone.
const (
	ValueEvent Role = iota
	ShareCountEvent
	StandsAlone
)

// Event is one thing that a company does to its shares.
type Event interface {
	Kind() Kind
	Role() Role
	// Terms lists the event's keys. Reading action.toml, writing a new one,
	// action.json and the sentence on the page all follow from it.
	Terms() []Term
}

// Has reports whether the action has an event of type E.
func Has[E Event](a *Action) bool {
	for _, event := range a.Events {
		if _, ok := event.(E); ok {
			return true
		}
	}
	return false
}

// Combine reports whether two events can be part of one action.
func Combine(a, b Event) bool {
	return a.Role() != b.Role() && a.Role() != StandsAlone && b.Role() != StandsAlone
}

// Term is one key of an event's table. Exactly one of its pointers is set, and
// leads to the event's field.
type Term struct {
	Key  string
	Help string
	Need Need
	Unit Unit // of a Figure

	Figure   *Figure
	Ratio    *Ratio
	Date     *Date
	Currency *Currency
	ISIN     *ISIN
	Name     *string
	Text     *Text
	Choice   *Choice

	Choices []Choice // what a Choice may be
	Default Choice   // published if the Choice is not given
}

// Choice is one of a term's fixed words.
type Choice string

// Need says whether a term must be given.
type Need int

// A closing price of another share is not known when an action is announced.
const (
	Required Need = iota
	Optional
	AtClose
)

// Unit says what a term's figure counts, and thereby what values it may take.
type Unit int

// The units. Only MoneyOrZero may be zero, and none may be negative.
const (
	Number Unit = iota
	Money
	MoneyOrZero
)

// Value returns the term as it is published in language lang, or nothing if
// it was not given.
func (t Term) Value(lang string) string {
	switch {
	case t.Figure != nil:
		return string(*t.Figure)
	case t.Ratio != nil:
		return t.Ratio.String()
	case t.Date != nil:
		return t.Date.String()
	case t.Currency != nil:
		return string(*t.Currency)
	case t.ISIN != nil:
		return string(*t.ISIN)
	case t.Name != nil:
		return *t.Name
	case t.Text != nil:
		return t.Text.In(lang).Text
	}
	return string(*t.Choice)
}

// Paid is an event whose amounts may be in a foreign currency.
type Paid interface {
	Event
	PaidIn() *Payment
}

// PaidIn makes an event that embeds a Payment a Paid.
func (p *Payment) PaidIn() *Payment { return p }

func (p *Payment) terms() []Term {
	return []Term{
		{Key: "currency", Currency: &p.Currency, Need: Optional, Help: "of the amounts, if not the share's"},
		{
			Key: "fx_rate", Figure: &p.FXRate, Need: Optional,
			Help: "paid currency per 1 of the share's; default: the ECB rate of the last cum day",
		},
	}
}

// ForeignPayment returns the event that is paid in a currency which takes a
// market rate to convert, or nil.
func (a *Action) ForeignPayment() Paid {
	for _, e := range a.Events {
		if paid, ok := e.(Paid); ok && paid.PaidIn().NeedsRate(a.Currency) {
			return paid
		}
	}
	return nil
}
