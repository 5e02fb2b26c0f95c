package password

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCheck(t *testing.T) {
	personal := []string{"Marisol Quenneville", "m.quenneville82@tidewater.example", ""}
	for want, passwords := range map[error][]string{
		nil: {
			"correct horse battery staple", "my cat eats socks", "x7#Kq9!vLp2m", "830571946205", "new-password-123",
			"зелёный чайник поёт", "今天的天气很好我们去公园散步", "ねこがこたつでまるくなる", "قطتي تحب النوم كثيرا",
			"marisol paints blue herons", "🦊🌵🎻🚲🍋🧭🪁🐙🌋🎲🧊🪵", "otter lamp " + strings.Repeat("viola ", 40) + "plum",
		},
		errTooShort:   {"", "x7#Kq9!vLp2", "пароль12345", strings.Repeat("e\u0301", 11)},
		errTooLong:    {strings.Repeat("x", 256), strings.Repeat("ﷺ", 20), strings.Repeat("x", 1<<20)},
		errCharacters: {"otter lamp\x00viola", "otter lamp \xff viola"},
		errCommon: {
			"password1234", "123456789012", "qwertyuiopas", "aaaaaaaaaaaa", "passwordpassword", "Password123!",
			"P@ssw0rd2024", "abcdefghijkl", "1qaz2wsx3edc", "iloveyou1234", "administrator", "4321drowssap",
			"ｐａｓｓｗｏｒｄ１２３４", "йцукенгшщзхъ", "пароль123456", "            ", "111111222222", "welcome12345",
			strings.Repeat("a", 255), strings.Repeat("ab", 100), strings.Repeat("密", 12),
		},
		errPersonal: {
			"m.quenneville82@tidewater.example", "M.Quenneville82@Tidewater.example1", "m.quenneville82",
			"MarisolQuenneville", "quenneville1982",
		},
	} {
		for _, password := range passwords {
			assert.Equal(t, want, Check(password, personal...), "%.40q", password)
		}
	}
}

func FuzzCheck(f *testing.F) {
	f.Add("p@ssw0rd İstanbul 1999", "İstanbul@example.com")
	f.Add("пароль ьлорап пароль", "\x80\x80\x80")
	f.Fuzz(func(t *testing.T, password, personal string) {
		if Check(password, personal) == nil {
			assert.NoError(t, Check(password), "knowing more can only make a password weaker")
		}
	})
}

func BenchmarkCheck(b *testing.B) {
	for name, password := range map[string]string{
		"passphrase": "correct horse battery staple",
		"repeats":    strings.Repeat("1", 255),
		"lookalikes": strings.Repeat("p@55w0rd1e7a$3t!4", 15),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_ = Check(password, "name@example.com")
			}
		})
	}
}

func TestStrengthAgreesWithCheck(t *testing.T) {
	const name = "Zenobia Quillfeather"
	for password, accepted := range map[string]bool{
		"": false, "short": false, "aaaaaaaaaaaaaaaa": false, name: false, "password1234": false, "lantern orbit velvet": true,
	} {
		assert.Equal(t, accepted, Strength(password, name) >= 2, password)
		assert.Equal(t, accepted, Check(password, name) == nil, password)
	}
	assert.Equal(t, 4, Strength("violet harbour lantern 4711 zigzag"))
}
