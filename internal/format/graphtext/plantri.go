package graphtext

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// readASCIICode reads a line of plantri -a: the number of vertices, and the neighbours of each, as letters.
func (g *reader) readASCIICode(text string) {
	g.format = plantri
	_, rest, _ := strings.Cut(text, " ")
	lists := strings.Split(rest, ",")
	for v := range lists {
		g.vertex(0, string(rune('a'+v)))
	}
	for v, list := range lists {
		for _, letter := range list {
			g.neighbour(0, v, g.End(0, string(letter)))
		}
	}
	g.needBothEnds()
}

// needBothEnds fails unless each edge was listed from both its ends.
func (g *reader) needBothEnds() {
	for _, e := range g.Edges {
		if g.awaited[[2]int{e.Target, e.Source}] > 0 {
			g.Fail(0, "the edge %s–%s is listed from one end only", g.Vertices[e.Source].ID, g.Vertices[e.Target].ID)
		}
	}
}

// planarCodes yields graphs that each have their number of vertices, and then the neighbours of each vertex and a 0.
// The numbers are bytes or, after a first 0, pairs of bytes, the high one first unless the header says "le".
func planarCodes(ctx context.Context, in *bufio.Reader, opts encoding.Options) iter.Seq2[*encoding.File, error] {
	return func(yield func(*encoding.File, error) bool) {
		start, _ := in.Peek(len(">>planar_code le<<"))
		header, _, hasHeader := strings.Cut(string(start), "<<")
		if hasHeader && IsBinary(header) {
			_, _ = in.Discard(len(header + "<<")) // They have been peeked at.
		}
		for count := 1; ctx.Err() == nil; count++ {
			if _, err := in.Peek(1); err != nil {
				return
			}
			g := &reader{Builder: builder.New(filetext.Of(ctx, "", opts)), format: planarCode}
			g.readPlanarCode(in, strings.HasSuffix(header, " le"))
			file, err := g.finish()
			if bad, ok := errors.AsType[*encoding.Error](err); ok {
				bad.Column, bad.Cause = 0, fmt.Sprintf("graph %d: %s", count, bad.Cause)
			}
			if !yield(file, err) {
				return
			}
		}
		yield(nil, ctx.Err())
	}
}

func (g *reader) readPlanarCode(in *bufio.Reader, lowFirst bool) {
	isWide, isCut := false, false
	next := func() int {
		first, err := in.ReadByte()
		second := byte(0)
		if isWide {
			second, err = in.ReadByte()
		}
		isCut = isCut || err != nil
		if isWide && !lowFirst {
			first, second = second, first
		}
		return int(second)<<8 | int(first)
	}
	n := next()
	isWide = n == 0
	if isWide {
		n = next()
	}
	g.number(0, n, 1)
	for v := 0; v < n && !isCut; v++ {
		for w := next(); w != 0 && !isCut; w = next() {
			w = g.End(0, strconv.Itoa(w))
			if g.Err() == nil {
				g.neighbour(0, v, w)
			}
		}
	}
	if isCut {
		g.Fail(0, "the file is cut off")
	}
	g.needBothEnds()
}
