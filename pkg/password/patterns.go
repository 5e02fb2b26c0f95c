package password

import (
	"slices"
	"strings"
)

// minPiece is the length below which a piece is no cheaper than its characters.
const minPiece = 3

// keyboardWalks are the rows and columns of widespread layouts, in the order in which a finger runs over them.
var keyboardWalks = []string{
	"12345678901234567890",
	"`1234567890-=qwertyuiop[]\\asdfghjkl;'zxcvbnm,./",
	"1234567890qwertyuiopasdfghjklzxcvbnm",
	"1234567890ßqwertzuiopüasdfghjklöäyxcvbnm",
	"qwertzuiopasdfghjklyxcvbnm",
	"azertyuiopqsdfghjklmwxcvbn",
	"йцукенгшщзхъфывапролджэячсмитьбю",
	"~!@#$%^&*()_+",
	"1qaz2wsx3edc4rfv5tgb6yhn7ujm8ik,9ol.0p;/",
	"zaq1xsw2cde3vfr4bgt5nhy6mju7",
	"qazwsxedcrfvtgbyhnujmikolp",
	"1q2w3e4r5t6y7u8i9o0p",
	"q1w2e3r4t5y6u7i8o9p0",
	"1a2b3c4d5e6f7g8h9i",
	"a1b2c3d4e5f6g7h8i9",
	"00112233445566778899",
	"000111222333444555666777888999",
	"aabbccddeeffgghhiijj",
	"aaabbbcccdddeeefff",
}

func (g *guess) findPatterns() {
	for start := range g.text {
		g.findRepeat(start)
		g.findSequence(start)
		g.findYear(start)
	}
	for _, walk := range keyboardWalks {
		keys := []rune(walk)
		g.findWalk(keys)
		slices.Reverse(keys)
		g.findWalk(keys)
	}
}

// addPrefixes records a pattern that may be left at any point.
func (g *guess) addPrefixes(start, longest, choices int) {
	for length := minPiece; length <= longest; length++ {
		g.add(start, length, choices*length)
	}
}

// findRepeat finds text that copies earlier text. The two may overlap, as in "abababab".
func (g *guess) findRepeat(start int) {
	longest := 0
	for earlier := range start {
		longest = max(longest, commonPrefix(g.text[earlier:], g.text[start:]))
	}
	g.addPrefixes(start, longest, 1)
}

// findSequence finds "abcd", "9753" and their like in any alphabet.
func (g *guess) findSequence(start int) {
	rest := g.text[start:]
	if len(rest) < minPiece {
		return
	}
	step := rest[1] - rest[0]
	if step < -2 || step > 2 {
		return
	}
	length := 2
	for length < len(rest) && rest[length]-rest[length-1] == step {
		length++
	}
	g.addPrefixes(start, length, 10)
}

func (g *guess) findYear(start int) {
	year := string(g.text[start:min(start+4, len(g.text))])
	if len(year) == 4 && strings.Trim(year, "0123456789") == "" && year >= "1940" && year < "2040" {
		g.add(start, 4, 100)
	}
}

func (g *guess) findWalk(keys []rune) {
	for start := range g.text {
		longest := 0
		for first := range keys {
			longest = max(longest, commonPrefix(keys[first:], g.text[start:]))
		}
		g.addPrefixes(start, longest, len(keyboardWalks))
	}
}

func commonPrefix(a, b []rune) int {
	length := 0
	for length < len(a) && length < len(b) && a[length] == b[length] {
		length++
	}
	return length
}
