package live

import (
	"bytes"
	"context"
	"sync/atomic"
	"time"

	"github.com/kqdraw/kqdraw/internal/run/fault"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
	"github.com/kqdraw/kqdraw/samples"
)

// task is some long work that is going on.
type task struct {
	Stage string  `json:"stage"`
	Share float64 `json:"share"`
	stop  context.CancelFunc
}

func (s *Session) cancel() {
	if s.task != nil {
		s.task.stop()
		s.task = nil
	}
}

// run starts some work in place of any other. Unless it is cancelled, what it returns then changes the session,
// or its error is told.
func (s *Session) run(stage string, work func(context.Context) (finish func(), err error)) {
	s.cancel()
	ctx, stop := context.WithCancel(s.ctx)
	own := &task{Stage: stage, stop: stop}
	s.task = own
	go func() {
		defer stop()
		finish, err := guarded(&breathing{Context: progress.With(ctx, s.reporter(own)), pause: s.opts.Pause}, work)
		s.change(func() {
			if s.task != own {
				return
			}
			s.task = nil
			if err != nil {
				s.fail(err)
			} else {
				finish()
			}
		})
	}()
}

// guarded turns a panic into an error. It must not end the session, with its unsaved changes.
func guarded(ctx context.Context, work func(context.Context) (func(), error)) (_ func(), err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fault.Newf("%v", cause)
		}
	}()
	return work(ctx)
}

// reporter tells the page of a task's progress, a few times a second.
func (s *Session) reporter(own *task) progress.Func {
	var last atomic.Int64
	return func(stage string, done, total int) {
		if now := time.Now().UnixMilli(); now-last.Load() > glance.Milliseconds() {
			last.Store(now)
			s.change(func() {
				own.Stage = stage
				own.Share = float64(done) / float64(max(total, 1))
			})
		}
	}
}

// breathing is a context that calls [Options.Pause] whenever the work asks it anything. Contexts that are
// made from it pass on only the questions for values, which is how progress is reported.
type breathing struct {
	context.Context
	pause func()
}

func (b *breathing) Err() error {
	if b.pause != nil {
		b.pause()
	}
	return b.Context.Err()
}

func (b *breathing) Value(key any) any {
	if b.pause != nil {
		b.pause()
	}
	return b.Context.Value(key)
}

// Rehearse reads a paper of samples a few times, or until the context ends, and keeps nothing. A browser
// compiles WebAssembly only as it runs, so this takes about a third off the time of the user's first paper.
func Rehearse(ctx context.Context, pause func()) {
	const rounds = 3
	ctx = &breathing{ctx, pause}
	var scenes []render.Scene
	for _, name := range []string{"bundle", "faulty", "hexagons"} {
		sample, _ := samples.Get(name)
		scenes = append(scenes, render.Scene{Drawing: sample.Drawing})
	}
	var paper bytes.Buffer
	_, err := export.Write(ctx, &paper, "pdf", render.Options{}, scenes...)
	// Without this key the pages do not say what their graphs are.
	o := &origin{data: bytes.ReplaceAll(paper.Bytes(), []byte("/PieceInfo"), []byte("/OtherInfo"))}
	for i := 0; i < rounds && err == nil; i++ {
		var d *document
		d, err = o.open(ctx)
		if err == nil {
			v := d.pictures[0].present()
			v.describe(ctx, v.effort())
		}
	}
}
