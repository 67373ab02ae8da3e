package display_test

import (
	"context"
	"fmt"
	"log"

	"automata/core/fa"
	"automata/core/regex"
	"automata/display"
)

func ExampleText() {
	ctx := context.Background()
	expression, err := regex.Parse("(a+b)*a")
	if err != nil {
		log.Fatal(err)
	}
	nfa, err := regex.Glushkov(ctx, expression, nil)
	if err != nil {
		log.Fatal(err)
	}
	dfa, err := fa.Minimize(ctx, nfa)
	if err != nil {
		log.Fatal(err)
	}
	text, err := display.Text(dfa)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output:
	//       │ a   b
	// ──────┼───────
	// →  q0 │ q1  q0
	// *  q1 │ q1  q0
	//
	// DFA with 2 states over the alphabet {a, b}.
}
