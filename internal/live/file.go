package live

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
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
	s.follow(data, nil)
}

// follow takes the file's new content, which a picture may have saved. If that cannot be read, the last drawings stay.
func (s *Session) follow(data []byte, saver *picture) {
	s.onDisk = data
	s.problem = ""
	read, err := origin{Source: job.Source{Path: s.opts.Path}, data: data,
		isOwn: true, reading: s.opts.Reading}.open(s.ctx)
	switch {
	case err != nil:
		s.problem = plain(err)
	case s.file == nil:
		s.file = read
		s.open(read)
	default:
		s.renew(read, saver)
	}
}

// renew gives each picture of the file its new reading. One that the file has lost stays if it holds work.
func (s *Session) renew(read *document, saver *picture) {
	d := s.file
	wasList := d.isList()
	isSingle := !wasList && !read.isList()
	isTaken := map[*picture]bool{}
	for _, p := range d.pictures {
		p.onDisk = nil
		if p != saver {
			p.ownData = nil
		}
		if i := slices.IndexFunc(read.pictures, func(q *picture) bool { return isSingle || q.slot == p.slot }); i >= 0 {
			isTaken[read.pictures[i]] = true
			p.slot = read.pictures[i].slot
			s.renewPicture(p, read.pictures[i].onDisk, p == saver)
		}
	}
	d.pictures = slices.DeleteFunc(d.pictures, func(p *picture) bool { return p.onDisk == nil && !p.hasWork() })
	for _, p := range read.pictures {
		if !isTaken[p] {
			d.add(p.present())
		}
	}
	d.remarks = read.remarks
	if s.current.document == d && !slices.Contains(d.pictures, s.current) {
		s.cancel()
		s.current = d.pictures[0]
		s.sendTo(d.place())
	}
}

// renewPicture gives a picture a new reading, with what the user has overruled. If that shows the same drawing, the
// user's changes carry over. Else the picture begins anew.
func (s *Session) renewPicture(p *picture, next *origin, isSaved bool) {
	old := p.present().origin
	if old.isOverruled {
		overruled := *old
		overruled.data = next.data
		if again, err := overruled.reread(s.ctx, old.box()); err == nil {
			next = again
		} else {
			s.notice = notice{Text: "What you overruled no longer fits the file, and is forgotten."}
		}
	}
	next = new(*next)
	if isNear(old, next) {
		next.frame = old.frame // The view stays where it is.
	}
	p.onDisk = next
	if p == s.current {
		s.cancel()
	}
	if isSaved || !isSameDrawing(old.Drawing, next.Drawing) {
		p.restart(next)
		return
	}
	for _, versions := range [][]*version{p.history, p.undone} {
		for i, v := range versions {
			if v.origin == old {
				versions[i] = v.on(next)
			}
		}
	}
}

// on returns the version with another origin that has the same drawing.
func (v *version) on(o *origin) *version {
	moved := *v
	moved.origin = o
	if !v.isEdited() {
		moved.drawing = o.Drawing
	}
	moved.id = newID()
	moved.view, moved.card, moved.vetting = nil, nil, nil
	return &moved
}

func isSameDrawing(a, b *geom.Drawing) bool {
	isSameVertex := func(v, w geom.Vertex) bool { return v.ID == w.ID && v.At.Equal(w.At) }
	isSameEdge := func(e, f geom.Edge) bool {
		return e.Source == f.Source && e.Target == f.Target && slices.EqualFunc(e.Bends, f.Bends, geom.Point.Equal)
	}
	return slices.EqualFunc(a.Vertices, b.Vertices, isSameVertex) && slices.EqualFunc(a.Edges, b.Edges, isSameEdge)
}

// isNear reports whether the drawing of one origin is still about the size and place of another's.
func isNear(old, next *origin) bool {
	const side = legible.DefaultWidth
	box := vec.Box(old.onPaper(slices.Collect(next.Drawing.Points))...)
	return box.Size() > side/2 && vec.Holds(spatial.Around(0, 0, side, -side).Pad(side/10), box)
}
