package live

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/run/stage"
	"github.com/kqdraw/kqdraw/render/export"
)

// glance is how often the file is looked at. Editors replace a file in many ways, and all show so.
const glance = 200 * time.Millisecond

func (s *Session) readFile() ([]byte, error) {
	info, err := os.Stat(s.opts.Path)
	limit := cmp.Or(s.opts.Reading.Limits.FileSize, encoding.DefaultLimits().FileSize)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is no regular file")
	case info.Size() > limit:
		return nil, &encoding.Error{
			Cause: fmt.Sprintf("it has more than the limit of %d bytes", limit), Limit: "FileSize",
		}
	}
	return os.ReadFile(s.opts.Path)
}

func (s *Session) watch() {
	ticker := time.NewTicker(glance)
	defer ticker.Stop()
	var last fs.FileInfo
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-ticker.C:
		}
		// A second change within one tick of a coarse clock keeps the time, so a young file is read anyway.
		info, err := os.Stat(s.opts.Path)
		if err == nil && last != nil && os.SameFile(info, last) && info.ModTime().Equal(last.ModTime()) &&
			info.Size() == last.Size() && time.Since(info.ModTime()).Abs() > 3*time.Second {
			continue
		}
		last = info
		if s.isStale() {
			s.change(s.reload)
		}
	}
}

func (s *Session) isStale() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	data, err := s.readFile()
	return (err == nil) != (s.onDisk != nil) || !bytes.Equal(data, s.onDisk)
}

func (s *Session) reload() {
	data, err := s.readFile()
	if err != nil {
		s.onDisk, s.problem = nil, err.Error()
		return
	}
	s.notice = notice{}
	s.eras++
	s.era = s.eras
	s.follow(data)
}

// follow takes the file's new content, and keeps the last good drawing if that cannot be read.
func (s *Session) follow(data []byte) {
	s.onDisk = data
	s.problem = ""
	o := origin{Source: job.Source{Path: s.opts.Path}, isOwn: true, reading: s.opts.Reading}
	old := s.present().origin
	if old.isOwn && bytes.Equal(old.data, data) {
		s.era = old.era
		return
	}
	if old.isOwn {
		o = *old
	}
	o.data = data
	o.era = s.era
	next, err := o.open(s.ctx)
	if err != nil && len(o.reading.Ignore)+len(o.reading.Vertices)+len(o.reading.Edges) > 0 {
		o.reading.Ignore, o.reading.Vertices, o.reading.Edges = nil, nil, nil
		next, err = o.open(s.ctx)
		if err == nil {
			s.notice = notice{Text: "What you overruled no longer fits the file, and is forgotten."}
		}
	}
	if err != nil {
		s.problem = plain(err)
		return
	}
	if old.isOwn && old.reading.Picture == next.reading.Picture && isNear(old, next) {
		next.frame = old.frame // The view stays where it is.
	}
	s.replace(next, "The file has changed")
}

// isNear reports whether the drawing of one origin is still about the size and place of another's.
func isNear(old, next *origin) bool {
	const side = legible.DefaultWidth
	box := vec.Box(old.onPaper(slices.Collect(next.Drawing.Points))...)
	return box.Size() > side/2 && vec.Holds(spatial.Around(0, 0, side, -side).Pad(side/10), box)
}

func (s *Session) canSave() bool {
	v := s.present()
	return v.isOwn && (v.drawing != v.Drawing || !bytes.Equal(v.data, s.onDisk) && v.era == s.era) &&
		v.Format != "pdf" && v.Format != "geojson"
}

func (s *Session) save() error {
	v := s.present()
	if !s.canSave() {
		return errors.New("there is no change that could be saved into the file")
	}
	kept, err := v.GiveBack(s.ctx, v.drawing)
	if err != nil {
		return err
	}
	var pending stage.Stage
	defer pending.Discard()
	if err := pending.Add(v.Path, stage.Bytes(kept.Data)); err != nil {
		return err
	}
	if now, err := s.readFile(); err != nil || !bytes.Equal(now, s.onDisk) || v.era != s.era {
		return fmt.Errorf("nothing was saved: %w", export.ErrChanged)
	}
	if err := pending.Commit(io.Discard); err != nil {
		return err
	}
	s.follow(kept.Data)
	s.notice = warnOf("Saved.", kept.Warnings)
	return nil
}
