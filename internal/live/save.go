package live

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/kqdraw/kqdraw/internal/run/stage"
	"github.com/kqdraw/kqdraw/render/export"
)

// isOutdated reports whether the present version is of a state of the file that someone else has since replaced.
func (s *Session) isOutdated() bool {
	v := s.present()
	isItsData := func(data []byte) bool { return bytes.Equal(data, v.data) }
	return v.isOwn && s.problem == "" && !isItsData(s.onDisk) && !slices.ContainsFunc(s.current.ownData, isItsData)
}

// differsFromDisk reports whether the present version is of a file that can be saved into, and is not what that holds.
func (s *Session) differsFromDisk() bool {
	v := s.present()
	return v.isOwn && v.Format != "pdf" && v.Format != "geojson" && (v.isEdited() || !bytes.Equal(v.data, s.onDisk))
}

func (s *Session) canSave() bool { return s.differsFromDisk() && !s.isOutdated() && s.problem == "" }

func (s *Session) save() error {
	v, p := s.present(), s.current
	if !s.differsFromDisk() {
		return errors.New("there is no change that could be saved into the file")
	}
	kept, err := v.giveBack(s.ctx)
	if err != nil {
		return err
	}
	var pending stage.Stage
	defer pending.Discard()
	if err := pending.Add(v.Path, stage.Bytes(kept.Data)); err != nil {
		return err
	}
	if now, err := s.readFile(); err != nil || !bytes.Equal(now, s.onDisk) || !s.canSave() {
		return fmt.Errorf("nothing was saved: %w", export.ErrChanged)
	}
	if err := pending.Commit(io.Discard); err != nil {
		return err
	}
	p.keep(v)
	p.ownData = append(p.ownData, s.onDisk)
	s.follow(kept.Data, p)
	s.notice = warnOf("Saved.", kept.Warnings)
	return nil
}

// vetting is a trial of saving a version. Until it has ended it has no word to say.
type vetting struct {
	refusal string
}

// vet begins to try whether the present version could be saved, so that the user need not wait for Save to hear that.
func (s *Session) vet() {
	const mostEdges = 2000
	v := s.present()
	if v.vetting != nil || v.dragging || !v.isEdited() || len(v.drawing.Edges) > mostEdges || !s.canSave() {
		return
	}
	s.stopVetting()
	ctx, stop := context.WithCancel(s.ctx)
	v.vetting = &vetting{}
	s.stopVetting = stop
	tried := *v
	go func() {
		defer stop()
		_, err := guarded(ctx, func(ctx context.Context) (func(), error) {
			// A user who goes on at once, as with an arrow key, does not wait for this.
			select {
			case <-ctx.Done():
				return nil, ctx.Err()
			case <-time.After(glance):
			}
			_, err := tried.giveBack(ctx)
			return nil, err
		})
		switch {
		case err == nil:
		case ctx.Err() != nil:
			s.mutex.Lock()
			defer s.mutex.Unlock()
			v.vetting = nil
		default:
			s.change(func() { v.vetting = &vetting{plain(err)} })
		}
	}()
}

// banner is a lasting word on the present version, with the actions that its buttons stand for.
type banner struct {
	Text    string      `json:"text"`
	Buttons [][2]string `json:"buttons"`
}

func (s *Session) banners() (all []banner) {
	v, p := s.present(), s.current
	switch {
	case s.isOutdated() && p.onDisk != nil:
		all = append(all, banner{"This is an earlier state of the file. It can be downloaded, but not saved.",
			[][2]string{{"Back to the file", "to file"}}})
	case s.isOutdated():
		all = append(all, banner{Text: "The file no longer has this picture. It can be downloaded, but not saved."})
	case v.vetting != nil && v.vetting.refusal != "":
		all = append(all, banner{"Save will fail, since " + v.vetting.refusal, [][2]string{{"Undo", "undo"}}})
	}
	if p.hiddenWork() != nil {
		all = append(all, banner{"The picture was read anew, without your unsaved changes. Those are kept.",
			[][2]string{{"Show my changes", "recover"}, {"Discard them", "discard"}}})
	}
	return all
}
