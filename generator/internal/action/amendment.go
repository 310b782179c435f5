package action

// Amendment is what exday amend saw a change do to a published revision. It is
// recorded beside the kept revision, because later changes can hide it: an
// action that is reinstated and withdrawn again looks as if it had stayed withdrawn.
type Amendment struct {
	// LastUpdate and LastCorrection are the highest numbers of the notes after the change.
	LastUpdate, LastCorrection int

	TakesBackWithdrawal bool // the action was reinstated
	TakesBackResult     bool // a final action became an announced one again
}
