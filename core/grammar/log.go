package grammar

// A Log collects the steps of one transformation. A nil Log keeps nothing.
type Log struct {
	Limit   int // the most steps to keep
	Steps   []Step
	Omitted int      // steps past the limit
	Names   *Grammar // names the symbols of all steps; it has no rules
}

// A Step is one edit of a grammar, or something found out on the way to one.
type Step struct {
	Reason   Reason
	Symbols  []Symbol // see Reason
	Rule     Rule
	Findings []Finding
	Pairs    []UnitPair
	Changes  []Change
	// Board is the whole grammar, if this step ends a stage that changed it.
	// It is numbered as Log.Names is.
	Board *Grammar
}

// A Change is the right sides of one variable before a step and after it.
type Change struct {
	Left          Symbol
	Before, After [][]Symbol
}

// A Reason says what a Step does, and what its other fields mean.
type Reason uint8

// The reasons for a Step.
const (
	KeepGenerating Reason = iota // Findings; Symbols are dropped
	KeepReachable                // Findings; Symbols are the start, and then those dropped
	AllUseful                    // no variable is useless

	FindNullable  // Findings
	SplitNullable // Rule has too many nullable symbols; Symbols are new variables
	OmitNullable  // Rule gets its variants without some of Symbols
	DropEmpty     // the ε rules go, but for one of Symbols[0], the start, if given
	RestoreEmpty  // Symbols[0], the start, gets an ε rule
	LoseEmpty     // ε leaves the language, as asked
	NewStart      // Symbols are the new start and the old

	FindUnitPairs // Pairs
	ReplaceUnits  // Symbols[0] takes the other rules of Symbols[1:]

	CloseEmpty // Symbols[0] has an ε rule, so it is left out of other rules
	CloseUnit  // the left side of the unit Rule takes the rules of its right side
	DropClosed // the ε rules and the unit rules go

	NameTerminal // Symbols are a new variable and the terminal it stands for
	SplitLong    // Rule becomes a chain of pairs; Symbols are new variables
	AlreadyDone  // the grammar has the wanted form

	HiddenRecursion // Rule is left recursive behind a nullable symbol, or on a cycle
	NumberVariables // Symbols are in their order
	SubstituteLower // Symbols[1] has a lower number, and leads rules of Symbols[0]
	RemoveRecursion // Symbols are the left-recursive variable and the new one, if any
	SubstituteBack  // Symbols[1:] lead rules of Symbols[0], and all their own start with terminals
	UseLeftCorners  // substitution would make too many rules
	LeftCorners     // Symbols are a variable A, one of its new variables [A/B], and B

	Factor // Rule is a variable and a shared prefix; Symbols[0] is new

	RenameApart   // Symbols are the second grammar's variables that got new names
	JoinUnion     // Symbols are the new start and the two old ones
	JoinConcat    // likewise
	JoinStar      // Symbols are the new start and the old
	ReverseRights // every right side is reversed
)
