package live

import (
	"encoding/json"
	"fmt"

	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
	"github.com/kqdraw/kqdraw/samples"
)

// stateJSON is all that the page shows.
type stateJSON struct {
	Revision int      `json:"revision"`
	Notice   notice   `json:"notice"`
	Banners  []banner `json:"banners"`
	Problem  string   `json:"problem"`
	Job      *task    `json:"job"`
	// Place is the address of the picture that the view shows, and List that of its document's list, if that has one.
	Place string `json:"place"`
	List  string `json:"list"`
	// Arrivals counts the times that the page was sent to a new place, of which Arrival is the last.
	Arrivals  int            `json:"arrivals"`
	Arrival   string         `json:"arrival"`
	Documents []documentJSON `json:"documents"`
	CanUndo   bool           `json:"canUndo"`
	CanRedo   bool           `json:"canRedo"`
	CanSave   bool           `json:"canSave"`
	// IsOwn says that the picture is from the session's own file, and HasProof that there is a proof to download.
	IsOwn    bool     `json:"isOwn"`
	HasProof bool     `json:"hasProof"`
	Samples  []string `json:"samples"`
	// Figure and Shelf change when what is painted does, and when the cards do. They are "" for none.
	Figure  string          `json:"figure"`
	Shelf   string          `json:"shelf"`
	Formats []string        `json:"formats"`
	Styles  []string        `json:"styles"`
	View    json.RawMessage `json:"view"`
}

type documentJSON struct {
	Name    string `json:"name"`
	Place   string `json:"place"`
	HasWork bool   `json:"hasWork"`
}

func (s *Session) state() ([]byte, error) {
	v := s.present()
	if v.view == nil {
		var err error
		v.view, err = json.Marshal(v.describe(s.ctx, v.effort()))
		if err != nil {
			return nil, err
		}
	}
	p := s.current
	state := stateJSON{
		Revision: s.revision,
		Notice:   s.notice,
		Banners:  s.banners(),
		Problem:  s.problem,
		Job:      s.task,
		Place:    p.place(),
		Arrivals: s.arrivals,
		Arrival:  s.arrival,
		CanUndo:  len(p.history) > 1,
		CanRedo:  len(p.undone) > 0,
		CanSave:  s.canSave(),
		IsOwn:    v.isOwn,
		HasProof: v.answer != nil && v.answer.proof != nil,
		Formats:  export.Formats(),
		Styles:   render.StyleNames(),
		View:     v.view,
	}
	for _, d := range s.documents {
		state.Documents = append(state.Documents, documentJSON{d.name, d.place(), d.hasWork()})
	}
	if v.ink != nil {
		state.Figure = fmt.Sprintf("%p", v.File)
	}
	if d := p.document; d.isList() {
		state.List = d.place()
		state.Shelf = d.shelfKey()
	}
	if s.opts.Path == "" {
		state.Samples = samples.Names()
	}
	return json.Marshal(state)
}
