// Package pdfpaint paints the pages of a PDF. The objects come from pdfcpu; the content
// streams are run here. The coordinates of a page are its own, turned as it is shown.
package pdfpaint

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfcpu/pdfcpu/pkg/filter"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/model"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// File is a PDF.
type File struct {
	// Tagged asks for the tags of package tikz. Each of its pictures is then a scope with an origin of its own,
	// and each tag is also an item without ink, in the frame where it starts.
	Tagged bool
	// Joined has one number for the tags of pictures that are to be one scope.
	Joined map[int]int
	src    *filetext.Source
	objects
	pages []page
	// isOff has the state of the layers that name one, by their numbers. StartsOff is that of the others.
	isOff     map[int]bool
	startsOff bool
	// scoped says that TeX made the pages, which sets each figure between q and Q.
	scoped bool
	fonts  map[types.Object]*font
}

// page is the dictionary of a page, with the entries that it inherits.
type page struct {
	types.Dict
	inherited types.Dict
}

// Open reads the objects of a PDF.
func Open(src *filetext.Source) *File {
	f := &File{src: src, isOff: map[int]bool{}, fonts: map[types.Object]*font{}}
	defer survive(src)
	// This configuration keeps no folder, and leaves pdfcpu's globals to the program.
	config := model.NewStatelessConfiguration()
	config.Limits.MaxDecodeBytes = src.Limits.Inflated
	config.Limits.MaxObjectCount = max(len(src.Text), 1<<16)
	config.Limits.MaxXRefEntries = config.Limits.MaxObjectCount
	document, err := pdfcpu.Read(src.Context,
		strings.NewReader(withIndirectEncryption(withSmallBoxes(src.Text))), config)
	if err != nil {
		refuse(src, err)
		return f
	}
	f.objects = objects{document.XRefTable}
	catalog := f.catalog()
	f.findPages(catalog["Pages"], types.Dict{}, map[types.Object]bool{}, 1)
	if len(f.pages) == 0 {
		src.Fail(0, "the PDF is broken: it has no pages")
	}
	layers := f.dict(f.dict(catalog["OCProperties"])["D"])
	f.startsOff = f.name(layers["BaseState"]) == "OFF"
	for _, state := range []string{"ON", "OFF"} {
		for _, layer := range f.array(layers[state]) {
			f.isOff[objectNumber(layer)] = state == "OFF"
		}
	}
	f.scoped = strings.Contains(f.info("Producer"), "TeX")
	return f
}

// survive turns a panic into an error. A broken file can cause one in pdfcpu.
func survive(src *filetext.Source) {
	if cause := recover(); cause != nil {
		src.Fail(0, "the PDF is broken: %v", cause)
	}
}

func refuse(src *filetext.Source, err error) {
	switch {
	case errors.Is(err, filter.ErrDecodeLimitExceeded):
		src.Exceed(0, "Inflated", "streams inflate to more than the limit of %d bytes", src.Limits.Inflated)
	case errors.Is(err, pdfcpu.ErrWrongPassword), errors.Is(err, pdfcpu.ErrOwnerPasswordRequired),
		errors.Is(err, pdfcpu.ErrUnsupportedEncryptionFeature), errors.Is(err, pdfcpu.ErrMalformedEncryption):
		src.Fail(0, "the PDF is encrypted; save it without a password, for instance with qpdf --decrypt")
	case !strings.Contains(src.Text[max(0, len(src.Text)-2048):], "%%EOF"):
		src.Fail(0, "the PDF is broken: it is cut off")
	default:
		src.Fail(0, "the PDF is broken: %.200s", strings.ToValidUTF8(fmt.Sprint(err), "?"))
	}
}

func (f *File) findPages(node types.Object, inherited types.Dict, seen map[types.Object]bool, depth int) {
	if ref, ok := node.(types.IndirectRef); ok {
		if seen[ref] {
			f.src.Fail(0, "the PDF is broken: its tree of pages has object %d twice", ref.ObjectNumber)
		}
		seen[ref] = true
	}
	dict := f.dict(node)
	if dict == nil || !f.src.Nest(0, depth) {
		return
	}
	own := types.Dict{}
	for _, key := range []string{"Resources", "MediaBox", "CropBox", "Rotate"} {
		own[key] = inherited[key]
		if dict[key] != nil {
			own[key] = dict[key]
		}
	}
	if dict["Kids"] == nil && f.name(dict["Type"]) != "Pages" {
		f.pages = append(f.pages, page{dict, own})
	}
	for _, kid := range f.array(dict["Kids"]) {
		f.findPages(kid, own, seen, depth+1)
	}
}

// Pages returns the number of pages.
func (f *File) Pages() int { return len(f.pages) }

// IpeXML returns the document that Ipe keeps in a PDF which it saved, or "".
func (f *File) IpeXML() string {
	defer survive(f.src)
	private := f.dict(f.dict(f.catalog()["PieceInfo"])["Ipe"])["Private"]
	if private == nil {
		private = *types.NewIndirectRef(1, 0)
	}
	if f.name(f.dict(private)["Type"]) != "Ipe" {
		return ""
	}
	xml := string(f.inflate(f.src, private, f.src.Limits.Inflated))
	if strings.HasPrefix(xml, "<ipe") {
		xml = "<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n" + xml
	}
	return f.withBitmaps(xml)
}

// withBitmaps copies into Ipe's document the images that it leaves to the PDF, each once.
func (f *File) withBitmaps(xml string) string {
	reference := regexp.MustCompile(` pdfObject="(\d+) ?(\d*)"\s*/>`)
	done := map[int]bool{}
	return reference.ReplaceAllStringFunc(xml, func(tail string) string {
		var data []byte
		attributes := ""
		for i, text := range reference.FindStringSubmatch(tail)[1:] {
			number, _ := strconv.Atoi(text)
			if stream, ok := f.resolve(*types.NewIndirectRef(number, 0)).(types.StreamDict); ok && !done[number] {
				attributes += fmt.Sprintf(` %s="%d"`, [2]string{"length", "alphaLength"}[i], len(stream.Raw))
				data = append(data, stream.Raw...)
				done[number] = true
			}
		}
		return attributes + " encoding=\"base64\">\n" + base64.StdEncoding.EncodeToString(data) + "\n</bitmap>"
	})
}

// Own returns the drawing that kqdraw keeps with page n, as native JSON, or "".
func (f *File) Own(n int) string {
	defer survive(f.src)
	private := f.dict(f.dict(f.pages[n-1].Dict["PieceInfo"])["kqdraw"])["Private"]
	return string(f.inflate(f.src, private, f.src.Limits.Inflated))
}

// Paint returns page n, from 1.
func (f *File) Paint(n int) (painted *paint.Page) {
	painted = &paint.Page{Source: f.src.Fork()}
	painted.OnPage = n
	defer survive(painted.Source)
	page := f.pages[n-1]
	p := &painter{File: f, Page: painted, streams: map[int][]byte{}, open: map[int]bool{}, left: f.src.Limits.Inflated}
	p.state = newState()
	p.scopeOf = map[int]int{}
	p.Placements = map[int]vec.Affine{}
	box := f.numbers(page.inherited["CropBox"])
	if len(box) != 4 {
		box = f.numbers(page.inherited["MediaBox"])
	}
	if len(box) == 4 {
		p.frame = paint.NewFrame(turned(int(f.float(page.inherited["Rotate"], 0)), box))
		p.clipTo(box)
		p.clip.IsPage = true
	}
	var content []byte
	parts := f.array(page.Dict["Contents"])
	if _, isArray := f.resolve(page.Dict["Contents"]).(types.Array); !isArray {
		parts = types.Array{page.Dict["Contents"]}
	}
	for _, part := range parts {
		if _, isStream := f.resolve(part).(types.StreamDict); part != nil && !isStream {
			p.Fail(0, "the PDF is broken: the content of the page is missing")
		}
		if len(parts) == 1 {
			content = p.stream(part)
		} else {
			content = append(append(content, p.stream(part)...), '\n')
		}
	}
	p.findAnnotations(page)
	p.run(content, f.dict(page.inherited["Resources"]))
	return painted
}

// findAnnotations notes where a viewer draws over the page. Links, highlights and notes hold no lines.
func (p *painter) findAnnotations(page page) {
	const (
		hidden    = 1 << 1
		notInView = 1 << 5
	)
	drawn := []string{"Ink", "Line", "PolyLine", "Polygon", "Square", "Circle", "Stamp", "Watermark", "Widget"}
	for _, o := range p.array(page.Dict["Annots"]) {
		a := p.dict(o)
		box := p.numbers(a["Rect"])
		if len(box) == 4 && slices.Contains(drawn, p.name(a["Subtype"])) &&
			int(p.float(a["F"], 0))&(hidden|notInView) == 0 {
			low := vec.Of(geom.Point{X: box[0], Y: box[1]})
			high := vec.Of(geom.Point{X: box[2], Y: box[3]})
			p.Annotations = append(p.Annotations, p.frame.Cover(vec.Box(low, high)))
		}
	}
}

// IsCropped reports whether page n has been given a box that may hide a part of it.
func (f *File) IsCropped(n int) bool { return f.pages[n-1].inherited["CropBox"] != nil }

// turned returns the map that turns a page clockwise by some degrees, within its box.
func turned(degrees int, box []geom.Num) bezier.Matrix {
	one, minus := geom.Int(1), geom.Int(-1)
	across, up := box[0].Add(box[2]), box[1].Add(box[3])
	return cmp.Or(map[int]bezier.Matrix{
		90:  {1: minus, 2: one, 5: across},
		180: {0: minus, 3: minus, 4: across, 5: up},
		270: {1: one, 2: minus, 4: up},
	}[(degrees%360+360)%360], bezier.Identity())
}
