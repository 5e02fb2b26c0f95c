package password

import (
	"math"
	"unicode"
)

// pieceBits is the cost of guessing what kind of piece comes next.
const pieceBits = 3

// A guess estimates the work of finding a password as zxcvbn does: it is the cheapest way to spell the password out
// of known pieces and single characters. Only zxcvbn's word lists are used. Its matchers index them at start-up in
// every process, and take time that grows steeply with the length of the input.
type guess struct {
	text  []rune
	found [][]piece // by the position at which they start
}

type piece struct {
	length int
	bits   float64
}

func newGuess(text string) *guess {
	runes := []rune(text)
	return &guess{text: runes, found: make([][]piece, len(runes))}
}

// add records that the characters at start are one of so many equally likely choices.
func (g *guess) add(start, length, choices int) {
	g.found[start] = append(g.found[start], piece{length, pieceBits + math.Log2(float64(choices))})
}

// bits returns the binary logarithm of the number of guesses.
func (g *guess) bits() float64 {
	rest := make([]float64, len(g.text)+1)
	for i := len(g.text) - 1; i >= 0; i-- {
		rest[i] = characterBits(g.text[i]) + rest[i+1]
		for _, p := range g.found[i] {
			rest[i] = min(rest[i], p.bits+rest[i+p.length])
		}
	}
	return rest[0]
}

func characterBits(r rune) float64 {
	switch {
	case unicode.IsDigit(r):
		return math.Log2(10)
	case unicode.In(r, unicode.Han, unicode.Hangul, unicode.So):
		return math.Log2(500)
	default:
		return math.Log2(26)
	}
}
