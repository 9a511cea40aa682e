// Package live is the page of "kqdraw open" and of the site: documents with their pictures, each with a verdict that
// follows the file and the user's changes. The page only shows what it is sent; all geometry is done here.
package live

import (
	"context"
	"errors"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route"
)

// Options says what a [Session] opens.
type Options struct {
	// Path is the one file that the session may read and write, or "".
	Path string
	// Sample names the sample to begin with, if there is no file. With "" the page begins with its first screen.
	Sample  string
	Reading job.Reading
	// Pause, if set, is called often by long work. Where there is one thread, it lets requests in.
	Pause func()
}

// Session is the state behind the page.
type Session struct {
	ctx  context.Context
	opts Options

	mutex sync.Mutex
	// documents has those that are open, the latest last. Current is the picture that actions are about.
	documents []*document
	current   *picture
	// file is the document of the session's own file, onDisk that as it was last seen, and problem why it cannot be
	// read.
	file    *document
	onDisk  []byte
	problem string
	// arrivals counts the times that the page was sent to a new place, of which arrival is the last.
	arrivals int
	arrival  string
	notice   notice
	task     *task
	// stopVetting ends the trial of whether the present version could be saved.
	stopVetting context.CancelFunc
	// revision counts the changes, and changed is closed at the next.
	revision int
	changed  chan struct{}
}

// New opens a session, which follows its file until the context ends.
func New(ctx context.Context, opts Options) (*Session, error) {
	s := &Session{ctx: progress.With(ctx, nil), opts: opts, changed: make(chan struct{}), stopVetting: func() {}}
	blank, _ := sampleOrigin("") // The blank page is always there.
	s.current = documentOf(blank.first()).pictures[0]
	if opts.Sample != "" {
		return s, s.openSample(opts.Sample)
	}
	if opts.Path != "" {
		data, err := s.readFile()
		if err != nil {
			return nil, err
		}
		s.follow(data, nil)
		go s.watch()
	}
	return s, nil
}

func (s *Session) present() *version { return s.current.present() }

// push makes a version the present one, and ends any work on the one before.
func (s *Session) push(v *version) {
	s.cancel()
	s.current.push(v)
}

// open adds a document, and sends the page to it. Of the others it keeps the latest, and all that hold work.
func (s *Session) open(d *document) {
	const mostIdle = 8
	old := s.documents[:max(len(s.documents)-mostIdle, 0)]
	s.documents = slices.DeleteFunc(slices.Clone(s.documents), func(other *document) bool {
		return slices.Contains(old, other) && other != s.file && !other.hasWork()
	})
	s.documents = append(s.documents, d)
	s.cancel()
	s.current = d.pictures[0]
	s.sendTo(d.place())
}

func (s *Session) sendTo(place string) {
	s.arrivals++
	s.arrival = place
}

// show turns to a picture, or to some picture of a document, by its number.
func (s *Session) show(id int64) error {
	for _, d := range s.documents {
		for _, p := range d.pictures {
			if p.id != id && d.id != id {
				continue
			}
			if p != s.current && (p.id == id || s.current.document != d) {
				s.cancel()
				s.current = p
			}
			return nil
		}
	}
	s.sendTo("")
	return errors.New("that is no longer open")
}

// change does something to the session alone, and tells the page.
func (s *Session) change(do func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	do()
	s.vet()
	s.revision++
	close(s.changed)
	s.changed = make(chan struct{})
}

// snapshot returns a copy of the present version, which may be read without the lock.
func (s *Session) snapshot() *version {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return new(*s.present())
}

// action is what the page asks for. Places are on its paper.
type action struct {
	Do string `json:"do"`
	// Numbering, unless 0, is that of the drawing which the user was shown.
	Numbering int64 `json:"numbering"`
	// Name is the name of a sample, or of the option that overrules or steers.
	Name string `json:"name"`
	// ID is that of a picture or a document.
	ID int64 `json:"id"`
	// Kind and Index say what it is about: a vertex, an edge, a bend, some ink, a doubt or a button.
	Kind  string `json:"kind"`
	Index int    `json:"index"`
	// Other is the far end of a new edge, the bend of an edge, or the answer to a doubt.
	Other int `json:"other"`
	// A drag has a number. It began at From, and is now at At. Reach is how near a pointer counts as on a thing.
	Gesture  int        `json:"gesture"`
	Dragging bool       `json:"dragging"`
	From     r2.Vec     `json:"from"`
	At       r2.Vec     `json:"at"`
	Reach    float64    `json:"reach"`
	Pin      *route.Pin `json:"pin"`
	question
}

func (s *Session) act(a action) error {
	if a.Numbering != 0 && a.Numbering != s.present().numbering {
		return errors.New("the drawing changed just then, so that was not done")
	}
	shown := s.notice
	s.notice = notice{}
	switch a.Do {
	case "press":
		return shown.press(a.Index)
	case "show":
		return s.show(a.ID)
	case "cancel":
		s.cancel()
	case "undo", "redo", "to file", "recover", "discard":
		s.cancel()
		s.current.travel(a.Do)
	case "save":
		return s.save()
	case "sample":
		return s.openSample(a.Name)
	case "overrule":
		return s.overrule(a)
	case "answer":
		return s.answerDoubt(a.Index, a.Other)
	case "draw":
		s.draw(a.question, job.Reading{Options: encoding.Options{Bare: true}})
	case "steer":
		return s.steer(a)
	case "prove":
		return s.prove()
	case "repair", "reroute", "tidy":
		return s.start(a)
	default:
		return s.edit(a)
	}
	return nil
}
