package password

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/trustelem/zxcvbn/frequency"
)

// lookalikes undo "p@ssw0rd". There are two because 1 stands for both i and l.
var lookalikes = []*strings.Replacer{
	strings.NewReplacer("@", "a", "4", "a", "3", "e", "1", "i", "!", "i", "0", "o", "$", "s", "5", "s", "7", "t"),
	strings.NewReplacer("@", "a", "4", "a", "3", "e", "1", "l", "!", "i", "0", "o", "$", "s", "5", "s", "7", "t"),
}

// translations of "password" fill the widest gap in the word lists, which are English.
var translations = []string{
	"passwort", "motdepasse", "contraseña", "contrasena", "senha", "wachtwoord", "hasło", "lösenord", "salasana",
	"şifre", "пароль", "κωδικός", "パスワード", "비밀번호",
}

// A reading is the password with one disguise removed. It has as many characters as the password.
type reading struct {
	text     string
	reversed bool
	choices  int
}

func (g *guess) readings() []reading {
	plain := string(g.text)
	backwards := slices.Clone(g.text)
	slices.Reverse(backwards)
	readings := []reading{{plain, false, 1}, {string(backwards), true, 2}}
	for _, replacer := range lookalikes {
		if text := replacer.Replace(plain); text != plain {
			readings = append(readings, reading{text, false, 4})
		}
	}
	return readings
}

// findCommonWords scans the lists where they lie in the executable. That takes milliseconds, which is little beside
// the hash that follows, and needs no index in memory.
func (g *guess) findCommonWords() {
	readings := g.readings()
	for _, list := range frequency.FrequencyLists {
		for i, word := range list {
			g.findWord(readings, word, i+1)
		}
	}
	for i, word := range translations {
		g.findWord(readings, word, i+1)
	}
}

func (g *guess) findPersonalWords(personal []string) {
	readings := g.readings()
	for _, value := range personal {
		if len(value) > maxBytes || !utf8.ValidString(value) {
			continue
		}
		value = fold(strings.TrimSpace(value))
		parts := strings.FieldsFunc(value, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		words := slices.Concat([]string{value, strings.Join(parts, "")}, strings.Split(value, "@"), parts)
		slices.Sort(words)
		for _, word := range slices.Compact(words) {
			g.findWord(readings, word, 1)
		}
	}
}

func (g *guess) findWord(readings []reading, word string, rank int) {
	if len(word) < minPiece {
		return
	}
	for _, r := range readings {
		for offset := 0; ; offset += len(word) {
			index := strings.Index(r.text[offset:], word)
			if index < 0 {
				break
			}
			offset += index
			start, length := utf8.RuneCountInString(r.text[:offset]), utf8.RuneCountInString(word)
			if r.reversed {
				start = len(g.text) - start - length
			}
			g.add(start, length, rank*r.choices)
		}
	}
}
