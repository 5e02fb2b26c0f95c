package privatepg

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"os/user"
	"runtime"
	"strconv"
	"syscall"
)

// account is the user that PostgreSQL runs as when we are root, which it refuses to be. nil means our own user.
type account struct{ uid, gid uint32 }

func accountFor(data string) (*account, error) {
	if os.Geteuid() != 0 {
		return nil, nil
	}
	if runtime.GOOS != "linux" {
		return nil, errors.New("PostgreSQL cannot run as root on this system; run as an ordinary user")
	}
	// A cluster stays with its owner, so that one run under sudo does not lock that user out.
	if info, err := os.Stat(data); err == nil && ownerOf(info).uid != 0 {
		owner := ownerOf(info)
		return &owner, nil
	}
	for _, name := range []string{"postgres", "nobody"} {
		found, err := user.Lookup(name)
		if err != nil {
			continue
		}
		uid, uidErr := strconv.ParseUint(found.Uid, 10, 32)
		gid, gidErr := strconv.ParseUint(found.Gid, 10, 32)
		return &account{uint32(uid), uint32(gid)}, errors.Join(uidErr, gidErr)
	}
	return nil, errors.New("PostgreSQL cannot run as root; run as an ordinary user, or add one: useradd --system postgres")
}

func ownerOf(info fs.FileInfo) account {
	stat := info.Sys().(*syscall.Stat_t)
	return account{stat.Uid, stat.Gid}
}

// command gets an environment of its own: ours may hold secrets, and PG* or locale variables that change the server.
func (a *account) command(program string, arguments ...string) *exec.Cmd {
	cmd := exec.Command(program, arguments...)
	cmd.Dir = "/"
	cmd.Env = []string{"PATH=/usr/bin:/bin", "LC_ALL=C", "TZ=UTC"}
	if libraries := os.Getenv("LD_LIBRARY_PATH"); libraries != "" {
		cmd.Env = append(cmd.Env, "LD_LIBRARY_PATH="+libraries)
	}
	if a != nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: a.uid, Gid: a.gid}}
	}
	return cmd
}

// share hands cmd an open folder, and returns a path by which cmd reaches it. For another user that path leads
// through the descriptor, so the folders above, such as /root, can stay closed.
func (a *account) share(cmd *exec.Cmd, folder *os.File) string {
	cmd.ExtraFiles = []*os.File{folder}
	if a == nil {
		return folder.Name()
	}
	return "/proc/self/fd/3"
}

// adopt gives the account a folder of ours: a new one, or a cluster that root restored from a backup.
func (a *account) adopt(path string) error {
	if a == nil {
		return nil
	}
	info, err := os.Stat(path)
	if err != nil || ownerOf(info).uid == a.uid {
		return err
	}
	root, err := os.OpenRoot(path)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	// The top folder goes last: its owner is the sign that the job is done.
	err = fs.WalkDir(root.FS(), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		return root.Lchown(name, int(a.uid), int(a.gid))
	})
	if err != nil {
		return err
	}
	return root.Chown(".", int(a.uid), int(a.gid))
}
