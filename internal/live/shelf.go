package live

import (
	"cmp"
	"context"
	"fmt"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// shelf is the list of a document's pictures.
type shelf struct {
	Title   string   `json:"title"`
	Remarks []string `json:"remarks"`
	Cards   []card   `json:"cards"`
}

// card is a picture on the shelf, with the verdict of the command.
type card struct {
	// Place leads to the picture, and Version changes when what the card shows does.
	Place   string      `json:"place"`
	Version int64       `json:"version"`
	Caption string      `json:"caption"`
	Painted []shapeJSON `json:"painted"`
	viewJSON
}

func (v *version) cardOf(ctx context.Context) card {
	if v.card != nil {
		return *v.card
	}
	c := &card{Version: v.id, Caption: v.caption, viewJSON: v.describe(ctx, job.CheckOptions{})}
	c.Ink = nil
	c.Notes = nil
	if r := v.Reading; r != nil {
		c.Caption = fmt.Sprintf("page %d, picture %d", r.Page, r.Picture)
		if r.Figure != "" {
			c.Caption = r.Figure + ", " + c.Caption
		}
	}
	switch {
	case v.isEdited():
		c.Caption += ", changed"
	case v.isOverruled:
		c.Caption += ", reviewed"
	}
	if !v.isEdited() {
		c.Painted = v.painted()
	}
	v.card = c
	return *c
}

func (d *document) shelf(ctx context.Context) shelf {
	s := shelf{Remarks: d.remarks}
	counts := map[tone]int{}
	for _, p := range d.pictures {
		c := p.present().cardOf(ctx)
		c.Place = p.place()
		s.Cards = append(s.Cards, c)
		counts[c.Tone]++
	}
	s.Title = cmp.Or(d.title, fmt.Sprintf("%s of graphs: %d not simple, %d in doubt, %d simple",
		words.Count(len(s.Cards)-counts[aside], "picture"), counts[faulty], counts[unsure], counts[sound]))
	return s
}

// shelfKey returns a text that changes whenever the shelf does.
func (d *document) shelfKey() string {
	var latest, sum int64
	for _, p := range d.pictures {
		latest = max(latest, p.present().id)
		sum += p.present().id
	}
	return fmt.Sprint(d.id, len(d.pictures), latest, sum)
}
