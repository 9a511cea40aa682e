package live

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"sync/atomic"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/route"
)

// lastID is the last number that was given out. No two things have the same.
var lastID atomic.Int64

func newID() int64 { return lastID.Add(1) }

// document is a file, a sample or the answer about a graph, with its pictures.
type document struct {
	id   int64
	name string
	// pictures has at least one. If there are more, the page lists them, in this order.
	pictures []*picture
	// title is set if they are all drawings of one graph.
	title string
	// remarks says what of the file was not read.
	remarks []string
}

// picture is one drawing of a document, with all that the user has done to it.
type picture struct {
	id       int64
	document *document
	// slot is the page and the number that it had when the file was first read.
	slot [2]int
	// history has the versions up to the present, and undone those after it, the next one last.
	history, undone []*version
	// stranded has unsaved versions of an earlier reading, the latest last.
	stranded []*version
	// ownData has what the file held before each save of this picture, since anyone else changed it.
	ownData [][]byte
	// onDisk is the picture as the session's file has it now. It is nil if it has none.
	onDisk *origin
}

// version is a drawing with how it came about. That never changes.
type version struct {
	*origin
	drawing *geom.Drawing
	// numbering is the same for versions in which each number of a vertex, an edge or a doubt means the same.
	id, numbering int64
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

	// The rest is learnt later. IsKept says that it was saved or downloaded, and vetting whether it could be saved.
	isKept  bool
	vetting *vetting
	view    json.RawMessage
	card    *card
}

// next returns a version that has another drawing, with the same numbering.
func (v *version) next(d *geom.Drawing) *version {
	return &version{origin: v.origin, drawing: d, id: newID(), numbering: v.numbering, byHand: true}
}

func (v *version) isEdited() bool { return v.drawing != v.Drawing }

// documentOf returns a document with a picture for each of some versions.
func documentOf(versions ...*version) *document {
	d := &document{id: newID(), name: filepath.Base(versions[0].Path)}
	for _, v := range versions {
		d.add(v)
	}
	return d
}

func (d *document) add(v *version) *picture {
	p := &picture{id: newID(), document: d, slot: v.slot(), history: []*version{v}}
	if v.isOwn {
		p.onDisk = v.origin
	}
	d.pictures = append(d.pictures, p)
	return p
}

// sort puts the faulty pictures first, and then the doubted ones. They keep their places while the user works on them.
func (d *document) sort(ctx context.Context) {
	rank := func(p *picture) int {
		return slices.Index([]tone{faulty, unsure, sound}, p.present().cardOf(ctx).Tone)
	}
	slices.SortStableFunc(d.pictures, func(a, b *picture) int { return rank(a) - rank(b) })
}

func (d *document) isList() bool { return len(d.pictures) > 1 }

// place returns the address of the document within the page.
func (d *document) place() string {
	if d.isList() {
		return fmt.Sprint("list=", d.id)
	}
	return d.pictures[0].place()
}

func (p *picture) place() string { return fmt.Sprint("picture=", p.id) }

// hasWork reports whether the user has done anything to the document that no file holds.
func (d *document) hasWork() bool { return slices.ContainsFunc(d.pictures, (*picture).hasWork) }

func (p *picture) hasWork() bool {
	v := p.present()
	return len(p.stranded) > 0 || !v.isKept && (v.isEdited() || v.isOverruled)
}

func (p *picture) present() *version { return p.history[len(p.history)-1] }

// mostVersions is how far undo goes back.
const mostVersions = 200

func (p *picture) push(v *version) {
	p.history = append(p.history[max(len(p.history)-mostVersions, 0):], v)
	p.undone = nil
}

// restart begins again from another reading. Unsaved changes to the one before are kept until the user gives them up.
func (p *picture) restart(o *origin) {
	if v := p.present(); v.isEdited() && !v.isKept && !slices.Contains(p.stranded, v) {
		p.stranded = append(p.stranded, v)
	}
	p.push(o.first())
}

// travel goes to another version, if there is one in some direction.
func (p *picture) travel(where string) {
	last, next, stranded := len(p.history)-1, len(p.undone)-1, len(p.stranded)-1
	switch {
	case where == "undo" && last > 0:
		p.undone = append(p.undone, p.history[last])
		p.history = p.history[:last]
	case where == "redo" && next >= 0:
		p.history = append(p.history, p.undone[next])
		p.undone = p.undone[:next]
	case where == "to file" && p.onDisk != nil:
		p.restart(p.onDisk)
	case where == "recover" && stranded >= 0:
		p.push(p.stranded[stranded])
	case where == "discard" && stranded >= 0:
		p.stranded = p.stranded[:stranded]
	}
}

// hiddenWork returns the latest stranded version, unless there is none or it is the present one.
func (p *picture) hiddenWork() *version {
	if len(p.stranded) == 0 || p.stranded[len(p.stranded)-1] == p.present() {
		return nil
	}
	return p.stranded[len(p.stranded)-1]
}

// keep notes that a file holds a version.
func (p *picture) keep(v *version) {
	v.isKept = true
	p.stranded = slices.DeleteFunc(p.stranded, func(other *version) bool { return other == v })
}
