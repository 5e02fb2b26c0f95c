package account_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// upload sets the avatar and returns its URL.
func upload(t *testing.T, s *stack.Stack, user *stack.User, file []byte) string {
	t.Helper()
	user.Post(t, s.API+"/user-change-avatar", stack.Multipart{"avatar": file, "delete": "0"}).Expect(t, 200)
	return user.Get(t, s.API+"/auth").Text("avatar")
}

func avatarFiles(t *testing.T, s *stack.Stack) []os.DirEntry {
	t.Helper()
	files, err := os.ReadDir(s.AvatarDir)
	require.NoError(t, err)
	return files
}

// sideways adds the EXIF segment with which a phone marks an upright photo, and a note to stand for its GPS data.
func sideways(photo []byte) []byte {
	exif := "Exif\x00\x00MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00where I live"
	return slices.Concat(photo[:2], []byte{0xff, 0xe1, 0, byte(len(exif) + 2)}, []byte(exif), photo[2:])
}

// claiming returns a tiny PNG whose header claims another size.
func claiming(t *testing.T, width, height uint32) []byte {
	var file bytes.Buffer
	require.NoError(t, png.Encode(&file, image.NewGray(image.Rect(0, 0, 1, 1))))
	data := file.Bytes()
	binary.BigEndian.PutUint32(data[16:], width)
	binary.BigEndian.PutUint32(data[20:], height)
	binary.BigEndian.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
	return data
}

func TestAvatar(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)

	first := upload(t, s, user, sideways(stack.Photo(4000, 3000)))
	served := s.Visitor().Get(t, first).Expect(t, 200)
	size, format, err := image.DecodeConfig(strings.NewReader(served.Body))
	require.NoError(t, err)
	assert.Equal(t, []any{"jpeg", 384, 512}, []any{format, size.Width, size.Height})
	assert.Equal(t, "image/jpeg", served.Header.Get("Content-Type"))
	assert.Equal(t, "nosniff", served.Header.Get("X-Content-Type-Options"))
	assert.NotContains(t, served.Body, "where I live")

	second := upload(t, s, user, claiming(t, 1, 1))
	assert.NotEqual(t, first, second)
	s.Visitor().Get(t, first).Expect(t, 404)
	assert.Len(t, avatarFiles(t, s), 1)

	answers := stack.Race(8, func(i int) stack.Answer {
		return user.Post(t, s.API+"/user-change-avatar", stack.Multipart{"avatar": stack.Photo(20+i, 20)})
	})
	assert.Equal(t, map[int]int{200: 8}, answers.Statuses())
	assert.Len(t, avatarFiles(t, s), 1)
	s.Visitor().Get(t, user.Get(t, s.API+"/auth").Text("avatar")).Expect(t, 200)

	for range 2 {
		user.Post(t, s.API+"/user-change-avatar", stack.Multipart{"avatar": "null", "delete": "1"}).Expect(t, 200)
		assert.Nil(t, user.Get(t, s.API+"/auth").JSON["avatar"])
		assert.Empty(t, avatarFiles(t, s))
	}
	for _, path := range []string{"..%2f..%2fetc%2fpasswd", "%00.jpg", "a.svg", strings.Repeat("a", 300) + ".png"} {
		s.Visitor().Get(t, s.API+"/avatars/"+path).Expect(t, 404)
	}
}

func TestUnusableAvatarsChangeNothing(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, photo := s.NewUser(t), stack.Photo(300, 300)
	kept := upload(t, s, user, photo)
	padded := func(size int) []byte { return append(slices.Clone(photo), make([]byte, size-len(photo))...) }

	for cause, file := range map[string][]byte{
		"empty":      {},
		"damaged":    photo[:len(photo)/2],
		"truncated":  claiming(t, 900, 900),
		"megapixels": claiming(t, 30000, 30000),
		"too large":  padded(2 << 20),
		"SVG":        []byte(`<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>`),
		"HEIC":       []byte("\x00\x00\x00\x18ftypheic\x00\x00\x00\x00mif1heic"),
		"PDF":        []byte("%PDF-1.7\n"),
	} {
		answer := user.Post(t, s.API+"/user-change-avatar", stack.Multipart{"avatar": file}).ExpectInvalid(t, "avatar")
		assert.Contains(t, answer.Text("message"), cause)
	}
	user.Post(t, s.API+"/user-change-avatar", stack.Multipart{"delete": "0"}).ExpectInvalid(t, "avatar")
	user.Post(t, s.API+"/user-change-avatar", stack.Multipart{"avatar": photo, "delete": "maybe"}).ExpectInvalid(t, "delete")
	user.Post(t, s.API+"/user-change-avatar", JSON{"avatar": "x"}).ExpectInvalid(t, "avatar")

	broken := s.Bearer(user.Token)
	broken.Header.Set("Content-Type", "multipart/form-data; boundary=b")
	broken.Post(t, s.API+"/user-change-avatar", "--b\r\nContent-Disposition: form-data; name=avatar\r\n\r\n"+string(photo)).ExpectInvalid(t, "avatar")
	// A client that asks first is refused before it sends the body.
	patient := s.Bearer(user.Token)
	patient.Header.Set("Expect", "100-continue")
	patient.Post(t, s.API+"/user-change-avatar", stack.Multipart{"avatar": padded(9 << 20)}).Expect(t, 413)

	assert.Equal(t, kept, user.Get(t, s.API+"/auth").Text("avatar"))
	assert.Len(t, avatarFiles(t, s), 1)
	upload(t, s, user, padded(2<<20-1))
}
