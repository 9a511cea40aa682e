package render

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/format/figures"
	"github.com/kqdraw/kqdraw/internal/format/look"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
)

// Style is some style sheets in CSS, which give a figure its look. Nil is the default look.
type Style struct{ sheets []*sheet.Sheet }

// StyleNames returns the names of the styles that are built in.
func StyleNames() []string { return sheet.Names() }

// NamedStyle returns the style with one of the [StyleNames].
func NamedStyle(name string) (*Style, bool) {
	if !slices.Contains(StyleNames(), name) {
		return nil, false
	}
	return &Style{[]*sheet.Sheet{sheet.Builtin(name)}}, true
}

const maxSheet = 16 << 20

// ReadStyle reads a sheet. If the name of the file is that of a picture, it takes the look of the graph in it.
func ReadStyle(ctx context.Context, r io.Reader, name string, opts encoding.Options) (*Style, error) {
	named, _ := auto.Lookup(filepath.Ext(name))
	format := figures.Format(named.Name)
	isPicture := slices.Contains(figures.Formats, format)
	var text string
	if isPicture {
		ink, err := format.Ink(ctx, r, opts)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		text = look.Of(ink)
	} else {
		data, err := io.ReadAll(io.LimitReader(r, maxSheet+1))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if len(data) > maxSheet {
			return nil, fmt.Errorf("%s: a sheet may have at most %d bytes", name, maxSheet)
		}
		text = string(data)
	}
	s, err := sheet.Parse(name, text)
	if err != nil {
		return nil, err
	}
	s.IsGeneral = isPicture
	return &Style{[]*sheet.Sheet{s}}, nil
}

// Then returns the style in which another comes later, and so wins among rules that are as specific.
func (s *Style) Then(later *Style) *Style { return &Style{slices.Concat(s.list(), later.list())} }

// String returns the sheets as CSS.
func (s *Style) String() string {
	var texts []string
	for _, one := range s.list() {
		texts = append(texts, strings.TrimRight(one.Text, "\n")+"\n")
	}
	return strings.Join(texts, "\n")
}

func (s *Style) list() []*sheet.Sheet {
	if s == nil {
		return nil
	}
	return s.sheets
}

func (s *Style) cascade() *sheet.Cascade { return sheet.NewCascade(s.list()...) }
