package main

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
)

// stage holds outputs back until all are ready, so that a failure leaves every
// file as it was. It is global so that an interrupt can clear it.
type stage struct {
	mutex     sync.Mutex
	pending   []pending
	abandoned bool
}

var staged stage

// pending is a temporary file that is to replace path, or data for a stream.
type pending struct {
	path, temporary string
	data            *bytes.Buffer
}

// add writes an output to the stage.
func (s *stage) add(path string, write func(io.Writer) error) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	old, err := os.Stat(path)
	switch {
	case path != "-" && err == nil && old.IsDir():
		return errors.New("it is a directory")
	case path == "-" || err == nil && !old.Mode().IsRegular():
		p := pending{path: path, data: &bytes.Buffer{}}
		s.mutex.Lock()
		s.pending = append(s.pending, p)
		s.mutex.Unlock()
		return write(p.data)
	case err == nil && old.Mode().Perm()&0o222 == 0:
		return fs.ErrPermission
	}
	file, err := s.create(target)
	if err != nil {
		return err
	}
	if old != nil {
		err = file.Chmod(old.Mode().Perm())
	}
	return cmp.Or(err, write(file), file.Sync(), file.Close())
}

func (s *stage) create(target string) (*os.File, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.abandoned {
		return nil, errors.New("interrupted")
	}
	name := filepath.Join(filepath.Dir(target), ".kqdraw-"+rand.Text())
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		s.pending = append(s.pending, pending{path: target, temporary: name})
	}
	return file, err
}

// commit puts all outputs in place. Streams go first, as they are what can still fail.
func (s *stage) commit(stdout io.Writer) error {
	s.mutex.Lock()
	list := s.pending
	s.mutex.Unlock()
	for _, p := range list {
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
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, p := range s.pending {
		if p.temporary != "" {
			if err := os.Rename(p.temporary, p.path); err != nil {
				return err
			}
		}
	}
	s.pending = nil
	return nil
}

// discard removes what has not been committed.
func (s *stage) discard() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, p := range s.pending {
		if p.temporary != "" {
			_ = os.Remove(p.temporary) // It may have been renamed.
		}
	}
	s.pending = nil
}

// abandon discards, for good.
func (s *stage) abandon() {
	s.mutex.Lock()
	s.abandoned = true
	s.mutex.Unlock()
	s.discard()
}
