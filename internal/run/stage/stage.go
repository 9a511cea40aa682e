// Package stage writes files whole or not at all.
package stage

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"
)

// Stage holds outputs back until all are ready, so that a failure leaves every file as it was.
type Stage struct{ pending []pending }

// temporaries has the temporary files of all stages, so that an interrupt can remove them.
var temporaries struct {
	sync.Mutex
	names     map[string]bool
	abandoned bool
	// folders counts those that are in use.
	folders sync.WaitGroup
}

// pending is a temporary file that is to replace path, or data for a stream.
type pending struct {
	path, temporary string
	data            *bytes.Buffer
}

// Add writes an output to the stage. It keeps the mode of a file that it replaces.
func (s *Stage) Add(path string, write func(io.Writer) error) error {
	return s.AddLike(path, path, write)
}

// AddLike is Add for a file that is to have the mode of another, such as its copy.
func (s *Stage) AddLike(path, model string, write func(io.Writer) error) error {
	target, err := destination(path)
	if err != nil {
		return err
	}
	old, err := os.Stat(path)
	switch {
	case path != "-" && err == nil && old.IsDir():
		return errors.New("it is a directory")
	case path == "-" || err == nil && !old.Mode().IsRegular():
		p := pending{path: path, data: &bytes.Buffer{}}
		s.pending = append(s.pending, p)
		return write(p.data)
	case err == nil && old.Mode().Perm()&0o222 == 0:
		return fs.ErrPermission
	}
	file, err := s.create(target)
	if err != nil {
		return err
	}
	if like, missing := os.Stat(model); missing == nil {
		err = file.Chmod(like.Mode().Perm())
	}
	return cmp.Or(err, write(file), file.Sync(), file.Close())
}

// destination returns where a path leads through its links, also if no file is there yet.
func destination(path string) (string, error) {
	const mostLinks = 40
	for range mostLinks {
		next, _ := os.Readlink(path) // It fails on all that is no link.
		if next == "" {
			return path, nil
		}
		if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && !filepath.IsAbs(next) {
			next = folder + string(filepath.Separator) + next
		}
		path = next
	}
	return "", errors.New("its links lead round in a circle")
}

func (s *Stage) create(target string) (*os.File, error) {
	temporaries.Lock()
	defer temporaries.Unlock()
	if temporaries.names == nil {
		temporaries.names = map[string]bool{}
	}
	if temporaries.abandoned {
		return nil, errors.New("interrupted")
	}
	name := filepath.Join(filepath.Dir(target), ".kqdraw-"+rand.Text())
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		s.pending = append(s.pending, pending{path: target, temporary: name})
		temporaries.names[name] = true
	}
	return file, err
}

// Commit puts all outputs in place, in order. Streams go first, as they are what can still fail.
func (s *Stage) Commit(stdout io.Writer) error {
	for _, p := range s.pending {
		var err error
		if p.path == "-" {
			_, err = p.data.WriteTo(stdout)
		} else if p.data != nil {
			err = os.WriteFile(p.path, p.data.Bytes(), 0o666)
		}
		if err != nil {
			return err
		}
	}
	temporaries.Lock()
	defer temporaries.Unlock()
	for _, p := range s.pending {
		if p.temporary != "" {
			if err := os.Rename(p.temporary, p.path); err != nil {
				return err
			}
		}
	}
	return nil
}

// Discard removes what has not been committed.
func (s *Stage) Discard() {
	temporaries.Lock()
	defer temporaries.Unlock()
	for _, p := range s.pending {
		if p.temporary != "" {
			_ = os.Remove(p.temporary) // It may have been renamed.
			delete(temporaries.names, p.temporary)
		}
	}
	s.pending = nil
}

// Folder makes a temporary folder, and returns it with the function that removes it. [Abandon] waits for that.
func Folder(prefix string) (path string, remove func(), err error) {
	temporaries.Lock()
	defer temporaries.Unlock()
	if temporaries.abandoned {
		return "", nil, errors.New("interrupted")
	}
	path, err = os.MkdirTemp("", prefix)
	if err != nil {
		return "", nil, err
	}
	temporaries.folders.Add(1)
	return path, func() {
		_ = os.RemoveAll(path) // Nothing could be done about it.
		temporaries.folders.Done()
	}, nil
}

// Abandon discards all stages, for good. It then waits a moment for those who have a [Folder] to stop their work, which
// the caller has cancelled, and remove it.
func Abandon() {
	const patience = 3 * time.Second
	temporaries.Lock()
	temporaries.abandoned = true
	for name := range temporaries.names {
		_ = os.Remove(name) // It may have been renamed.
	}
	temporaries.Unlock()
	removed := make(chan struct{})
	go func() {
		temporaries.folders.Wait()
		close(removed)
	}()
	select {
	case <-removed:
	case <-time.After(patience):
	}
}

// Bytes returns what writes some data, for [Stage.Add].
func Bytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}
