package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// readFlags are the flags that every command has, since each reads a file.
type readFlags struct {
	job.Reading
	tex          encoding.TeX
	listNotes    bool
	maxCrossings int
}

func (r *readFlags) register(flags *pflag.FlagSet) {
	inGroup(readingGroup, flags, r.registerReading)
	inGroup(limitGroup, flags, r.registerLimits)
}

func (r *readFlags) registerReading(flags *pflag.FlagSet) {
	flags.StringVar(&r.From, "from", "", "read as this `format`, whatever the content suggests")
	flags.StringVar(&r.Charset, "charset", "", "the `encoding` of a file that is not Unicode, such as latin1")
	flags.Float64Var(&r.Tolerance, "tolerance", 0,
		"how far a flattened curve may stray (default 1/10,000 of the drawing)")
	flags.Float64Var(&r.Snap, "snap", 0, "how far a path in a picture may miss a vertex (default by the mark's size)")
	flags.IntVar(&r.Page, "page", 0, "the page of a PDF or Ipe file (default the first)")
	flags.IntVar(&r.Picture, "picture", 0, "read only picture `N` of the page, as check --each numbers them")
	r.registerOverruling(flags)
	flags.IntVar(&r.View, "view", 0, "the view of an Ipe page (default the last)")
	flags.StringSliceVar(&r.Layers, "layers", nil, "the `layers` of an Ipe page (default those of the view)")
	flags.StringVar(&r.tex.Engine, "engine", "", "the `program` for TikZ source: pdflatex, lualatex or xelatex")
	flags.StringVar(&r.tex.Preamble, "preamble", "",
		"the `file` with the macros of a bare TikZ picture; a whole paper will do")
	flags.BoolVar(&r.listNotes, "list-warnings", false, "list each thing that the reader guessed or left out")
}

// registerOverruling adds the flags by which the user corrects the reading of a picture.
func (r *readFlags) registerOverruling(flags *pflag.FlagSet) {
	selecting := func(name string, list *[]encoding.Selector, usage string) {
		flags.Func(name, usage, func(text string) error {
			selector, err := encoding.ParseSelector(text)
			*list = append(*list, selector)
			return err
		})
	}
	selecting("ignore", &r.Ignore, "leave out `what` this selects of a picture: "+
		"color=C, dashed, solid, layer=L, at=X,Y or box=X0,Y0,X1,Y1; may repeat")
	selecting("vertex", &r.Vertices, "take for vertices `what` this selects, as for --ignore")
	selecting("edge", &r.Edges, "take for edges `what` this selects, as for --ignore")
	pointing := func(name string, list *[]geom.Point, usage string) {
		flags.Func(name, usage, func(text string) error {
			selector, err := encoding.ParseSelector(text)
			if err != nil || selector.At == nil {
				return errors.New("give the place of a vertex, as in at=10,20")
			}
			*list = append(*list, *selector.At)
			return nil
		})
	}
	pointing("through", &r.Through, "a line in doubt is cut at the vertex `at=X,Y`; may repeat")
	pointing("behind", &r.Behind, "a line in doubt passes behind the vertex `at=X,Y`; may repeat")
	flags.Func("figure", "what lies in `box=X0,Y0,X1,Y1` is one picture of a graph; may repeat",
		func(text string) error {
			selector, err := encoding.ParseSelector(text)
			if err != nil || selector.Within == nil {
				return errors.New("give two opposite corners, as in box=0,0,100,50")
			}
			r.Figures = append(r.Figures, *selector.Within)
			return nil
		})
}

func (r *readFlags) registerLimits(flags *pflag.FlagSet) {
	limits, usual := &r.Limits, encoding.DefaultLimits()
	name := finding.LimitFlags
	flags.Int64Var(&limits.FileSize, name["FileSize"], usual.FileSize, "limit on the `bytes` of a file")
	flags.IntVar(&limits.Depth, name["Depth"], usual.Depth, "limit on nesting")
	flags.IntVar(&limits.Digits, name["Digits"], usual.Digits, "limit on the digits of a number")
	flags.IntVar(&limits.Exponent, name["Exponent"], usual.Exponent, "limit on the exponent of a number")
	flags.IntVar(&limits.Pieces, name["Pieces"], usual.Pieces, "limit on the straight pieces of a curve")
	flags.Int64Var(&limits.Inflated, name["Inflated"], usual.Inflated,
		"limit on the `bytes` that a page of a PDF inflates to")
	flags.IntVar(&limits.Points, name["Points"], usual.Points, "limit on the points that a page expands to")
	flags.IntVar(&limits.TeXSeconds, name["TeXSeconds"], usual.TeXSeconds, "limit on the time of a run of TeX")
	flags.Int64Var(&limits.TeXOutput, name["TeXOutput"], usual.TeXOutput, "limit on the `bytes` that TeX writes")
	flags.IntVar(&r.maxCrossings, name["Crossings"], arrangement.DefaultMaxCrossings,
		"limit on crossings held in memory")
}

// deepestAllowed keeps the readers' stacks within bounds.
const deepestAllowed = 100_000

func (r *readFlags) validate() error {
	l := r.Limits
	_, known := auto.Lookup(r.From)
	known = known || r.Bare && slices.Contains(auto.GraphFormats(), strings.ToLower(r.From))
	switch {
	case r.From != "" && !known:
		return fmt.Errorf("--from %s: the formats are %s", r.From, words.List(r.formats()))
	case !(r.Tolerance >= 0 && r.Snap >= 0) || math.IsInf(r.Tolerance+r.Snap, 0):
		return errors.New("--tolerance and --snap must be finite, and not negative")
	case min(l.Depth, l.Digits, l.Exponent, l.Pieces, l.Points, l.TeXSeconds, r.maxCrossings) < 1,
		min(l.FileSize, l.Inflated, l.TeXOutput) < 1:
		return errors.New("a limit must be at least 1")
	case min(r.Page, r.View, r.Picture) < 0:
		return errors.New("pages, views and pictures count from 1")
	case l.Depth > deepestAllowed:
		return fmt.Errorf("--max-depth can be at most %d", deepestAllowed)
	}
	return nil
}

// readingOf returns how to read a file that the user has named, and so allows to be compiled.
func (r *readFlags) readingOf(path string) job.Reading {
	reading := r.Reading
	reading.TeX = &encoding.TeX{Path: path, Engine: r.tex.Engine, Preamble: r.tex.Preamble, ChangesInputs: true}
	return reading
}

func (r *readFlags) formats() (names []string) {
	for _, f := range auto.Formats() {
		names = append(names, f.Name)
	}
	if r.Bare {
		names = append(names, auto.GraphFormats()...)
	}
	return names
}

// registerTable adds the flags that settle how an edge list is read.
func (r *readFlags) registerTable(flags *pflag.FlagSet) {
	flags.StringVar(&r.Table.Separator, "separator", "",
		"`what` parts the columns of an edge list: tab, semicolon, comma, space or a text")
	flags.Func("columns", "the `columns` of an edge list that hold the two ends, as in 2,3", func(text string) error {
		c := &r.Table.Columns
		_, err := fmt.Sscanf(text+"\n", "%d,%d\n", &c[0], &c[1])
		if err != nil || min(c[0], c[1]) < 1 || c[0] == c[1] {
			return errors.New("give two different columns, counted from 1, as in 2,3")
		}
		return nil
	})
	const headingUsage = "the first line of an edge list is no edge; with =false, it is one"
	flags.BoolFunc("heading", headingUsage, func(text string) error {
		is, err := strconv.ParseBool(text)
		r.Table.Heading = &is
		return err
	})
}
