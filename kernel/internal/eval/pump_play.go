package eval

import (
	"strconv"
	"strings"

	"automata/core/fa"
	"automata/core/word"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

func init() {
	declare(builtin{
		name: "play", topic: topicLanguages,
		params: []param{arg("L", aLanguage), choice("kind", "regular", "context-free"), option("moves", aList), option("p", aCount)},
		summary: "One round of the pumping game, true if you win. The adversary names `p`, you choose a word, it plays its best split, and you choose `i`. " +
			"It asks for your two moves unless `moves=[word, i]` gives them. `p` is 4, or for a regular language the size of its minimal DFA.",
		example: `play({ a^n b^n | n >= 0 }, moves=["a^p b^p", 2])`,
		aliases: []string{"game", "pumping_game"},
		run:     playPumping,
	})
}

// A pumpingGame takes the player's moves from a list or from the prompt.
type pumpingGame struct {
	*pumping
	script []Value
}

func playPumping(c *call) Value {
	g := &pumpingGame{pumping: newPumping(c)}
	if c.has("moves") {
		g.script = argument[*listValue](c, "moves").items
		if len(g.script) != 2 || !aWord.accepts(c.cell, g.script[0]) || !aCount.accepts(c.cell, g.script[1]) {
			fail(valueError, c.arg("moves"), "You have two moves, a word and then a number for `i`, as in `moves=[\"a^p b^p\", 2]`.")
		}
	}
	p := g.pumpingLength()
	c.show(g.Opening(p))
	var w word.Word
	if !g.move(0, "Your word (nothing to give up): ", func(answer Value) { w = g.chosenWord(answer, p) }) {
		return &verdict{outcome: no, says: page.T("You gave up, so the adversary wins this round.")}
	}
	round := g.try(w, p)
	c.show(g.Reply(round))
	i := 0
	if !g.move(1, "Your i (nothing to give up): ", func(answer Value) { i = g.chosenPower(answer, round) }) {
		return &verdict{outcome: no, says: page.T("You gave up, so the adversary wins this round."), evidence: func(*cell) page.Block { return g.Moral(round, false, g.obeysLemma()) }}
	}
	won := !g.isMember(round.Best().Pump(w, i))
	moral := g.Moral(round, won, g.obeysLemma())
	return &verdict{outcome: outcomeOf(won), says: g.Outcome(round, i, won), evidence: func(*cell) page.Block { return moral }}
}

// pumpingLength is one with which the adversary cannot lose, if one is known.
func (g *pumpingGame) pumpingLength() int {
	const usual = 4
	switch {
	case g.int("p", usual) == 0:
		fail(valueError, g.arg("p"), "The pumping length is at least 1.")
	case !g.has("p") && isRegular(g.l):
		return must(fa.Minimize(g.ctx, g.automaton("L"))).Len()
	}
	return g.int("p", usual)
}

// move gives play the player's nth move, and is false if the player gives up.
// At the prompt, a move that play refuses is explained and asked for again.
func (g *pumpingGame) move(n int, prompt string, play func(Value)) bool {
	if g.script != nil {
		play(g.script[n])
		return true
	}
	for {
		answer, err := g.out.Input(g.ctx, prompt)
		if check(g.ctx.Err()); err != nil {
			fail(valueError, g.call, "Nobody can be asked for a move here. Give both in the call, as in `play(%s, moves=[\"a^p b^p\", 2])`.", g.Language)
		}
		if answer = strings.TrimSpace(answer); answer == "" {
			return false
		}
		refused := g.attempt(func() { play(textOf(syntax.NewSource("", strings.Trim(answer, `"“”`)).Text)) })
		if refused == nil {
			return true
		}
		if refused.IsInterrupt() {
			panic(refused)
		}
		g.warn(prose(refused.Message))
	}
}

func (g *pumpingGame) place() placed {
	if g.script != nil {
		return g.arg("moves")
	}
	return g.call
}

// chosenWord reads a word that is written out, or else a template.
func (g *pumpingGame) chosenWord(answer Value, p int) word.Word {
	w := g.wordOver(answer, g.Symbols)
	if text, ok := answer.(wordValue); ok && word.Foreign(w, g.Symbols) >= 0 {
		w = g.fill(syntax.TextOf(nil, text.text), p)
	}
	if objection := g.objection(w, p); objection != nil {
		fail(valueError, g.place(), "%s", message(objection))
	}
	return w
}

func (g *pumpingGame) chosenPower(answer Value, round view.PumpRound) int {
	i, err := strconv.Atoi(strings.TrimLeft(nameOf(answer), "i ="))
	if most := maxPumpedSymbols / round.Best().Len(); err != nil || i < 0 || i > most {
		fail(valueError, g.place(), "`i` is a whole number from 0 to %s.", view.Number(most))
	}
	return i
}
