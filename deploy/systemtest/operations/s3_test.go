package operations_test

import (
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"

	"github.com/johannesboyne/gofakes3"
	"github.com/johannesboyne/gofakes3/backend/s3mem"
	"github.com/stretchr/testify/require"
)

const bucketName = "avatars"

// s3Server is a local S3 that can be made to fail.
type s3Server struct {
	files *s3mem.Backend
	env   []string
	// While refusing, a request does nothing. While forgetful, it is carried out. Either way it gets an error.
	refusing, forgetful atomic.Bool
}

func startS3(t *testing.T) *s3Server {
	t.Helper()
	s3 := &s3Server{files: s3mem.New()}
	require.NoError(t, s3.files.CreateBucket(bucketName))
	working := gofakes3.New(s3.files).Server()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case s3.refusing.Load():
		case s3.forgetful.Load() && r.Method != http.MethodGet:
			working.ServeHTTP(httptest.NewRecorder(), r)
		default:
			working.ServeHTTP(w, r)
			return
		}
		w.WriteHeader(http.StatusInternalServerError)
	}))
	t.Cleanup(server.Close)
	s3.env = []string{
		"LATCHKEY_AVATAR_STORE=s3://" + bucketName + "?region=us-east-1&use_path_style=true&endpoint=" + server.URL,
		"AWS_ACCESS_KEY_ID=test", "AWS_SECRET_ACCESS_KEY=test", "AWS_EC2_METADATA_DISABLED=true",
	}
	return s3
}

func (s3 *s3Server) names(t *testing.T) (names []string) {
	t.Helper()
	listed, err := s3.files.ListBucket(bucketName, nil, gofakes3.ListBucketPage{})
	require.NoError(t, err)
	for _, file := range listed.Contents {
		names = append(names, file.Key)
	}
	return names
}
