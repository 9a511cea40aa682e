// Package live is the page of "kqdraw open" and of the site: a drawing with its verdict, which follows a file and the
// user's changes. The page only shows what it is sent; all geometry is done here, by the library.
package live

import (
	"context"
	"encoding/json"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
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
	// history has the versions up to the present, and undone those after it, the next one last.
	history, undone []*version
	// onDisk is the file as it was last seen, and problem why that cannot be read.
	onDisk  []byte
	problem string
	// An era ends when someone else writes the file. Only a version of the present one may be saved.
	era, eras int
	notice    notice
	task      *task
	// revision counts the changes, and changed is closed at the next.
	revision int
	changed  chan struct{}
}

// version is a drawing with how it came about. But for its view, it never changes.
type version struct {
	*origin
	drawing *geom.Drawing
	// commands lead from the origin to it, unless it was changed by hand.
	commands [][]string
	byHand   bool
	// gesture numbers the drag that made the version, if one did, and dragging says that the drag goes on.
	gesture  int
	dragging bool
	// record describes the work that made the version from the one before, with some pins.
	record *job.Redrawing
	before *version
	pins   []route.Pin
	// answer is set if the drawing comes from a question about a graph.
	answer *answer
	view   json.RawMessage
}

// New opens a session, which follows its file until the context ends.
func New(ctx context.Context, opts Options) (*Session, error) {
	s := &Session{ctx: progress.With(ctx, nil), opts: opts, changed: make(chan struct{})}
	if err := s.openSample(opts.Sample); err != nil {
		return nil, err
	}
	s.present().isWelcome = opts.Sample == ""
	if opts.Path != "" {
		data, err := s.readFile()
		if err != nil {
			return nil, err
		}
		s.follow(data)
		s.history = s.history[len(s.history)-1:]
		go s.watch()
	}
	return s, nil
}

func (s *Session) present() *version { return s.history[len(s.history)-1] }

// mostVersions is how far undo goes back.
const mostVersions = 200

// push makes a version the present one, and ends any work on the one before.
func (s *Session) push(v *version) {
	s.cancel()
	s.history = append(s.history[max(len(s.history)-mostVersions, 0):], v)
	s.undone = nil
}

func (s *Session) undo() {
	if last := len(s.history) - 1; last > 0 {
		s.cancel()
		s.undone = append(s.undone, s.history[last])
		s.history = s.history[:last]
	}
}

func (s *Session) redo() {
	if last := len(s.undone) - 1; last >= 0 {
		s.cancel()
		s.history = append(s.history, s.undone[last])
		s.undone = s.undone[:last]
	}
}

// change does something to the session alone, and tells the page.
func (s *Session) change(do func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	do()
	s.revision++
	close(s.changed)
	s.changed = make(chan struct{})
}

// snapshot returns the present version.
func (s *Session) snapshot() *version {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.present()
}

// action is what the page asks for. Places are on its paper.
type action struct {
	Do string `json:"do"`
	// Name is the name of a sample, or of the option that overrules.
	Name string `json:"name"`
	// Kind and Index say what it is about: a vertex, an edge, some ink, a doubt, a picture or a button.
	Kind  string `json:"kind"`
	Index int    `json:"index"`
	// Other is the far end of a new edge.
	Other int `json:"other"`
	// A drag has a number. It began at From, within Reach of what it holds, and is now at At.
	Gesture  int        `json:"gesture"`
	Dragging bool       `json:"dragging"`
	From     r2.Vec     `json:"from"`
	At       r2.Vec     `json:"at"`
	Reach    float64    `json:"reach"`
	Pin      *route.Pin `json:"pin"`
	question
}

func (s *Session) act(a action) error {
	shown := s.notice
	s.notice = notice{}
	switch a.Do {
	case "press":
		return shown.press(a.Index)
	case "undo":
		s.undo()
	case "redo":
		s.redo()
	case "cancel":
		s.cancel()
	case "save":
		return s.save()
	case "sample":
		return s.openSample(a.Name)
	case "picture", "overrule":
		return s.reread(a)
	case "draw":
		s.draw(a.question, job.Reading{Options: encoding.Options{Bare: true}})
	case "repair", "reroute", "tidy":
		return s.start(a)
	default:
		return s.edit(a)
	}
	return nil
}
