package graphtext

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

var (
	codeStart = filetext.Pattern(`^(>>(graph6|sparse6|digraph6)<<|[:&][?-~]+$)`)
	// Beyond z, plantri's letters go on as ASCII does.
	asciiCode = filetext.Pattern(`^(\d+) ([a-~]+(?:,[a-~]+)+)$`)
)

// IsBinary reports whether a file begins as planar code does.
func IsBinary(start string) bool { return strings.HasPrefix(start, ">>"+planarCode) }

// IsCode reports whether a text begins with a graph in one of the [Codes].
func IsCode(text string) bool {
	line, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	line = strings.TrimSpace(line)
	b := bits{text: line}
	n := b.order()
	return IsBinary(text) || codeStart().MatchString(line) || isASCIICode(line) ||
		firstBad(line) < 0 && n < 1<<30 && b.hasJust(n*(n-1)/2)
}

func isASCIICode(line string) bool {
	m := asciiCode().FindStringSubmatch(line)
	return m != nil && whole(m[1]) == strings.Count(m[2], ",")+1
}

// Stream yields the graphs of a stream in one of the [Codes], and holds only the last. A bad line is an
// error in its place, and the rest go on.
func Stream(ctx context.Context, r io.Reader, format string, opts encoding.Options) iter.Seq2[*encoding.File, error] {
	return func(yield func(*encoding.File, error) bool) {
		in := bufio.NewReader(r)
		if start, _ := in.Peek(len(">>" + planarCode)); format == planarCode || IsBinary(string(start)) {
			planarCodes(ctx, in, opts)(yield)
			return
		}
		var last *reader
		lines := bufio.NewScanner(in)
		lines.Buffer(nil, int(min(filetext.Of(ctx, "", opts).Limits.FileSize, math.MaxInt32)))
		for number := 1; lines.Scan() && ctx.Err() == nil; number++ {
			text := strings.TrimSpace(lines.Text())
			if strings.HasPrefix(text, ">>") {
				_, text, _ = strings.Cut(text, "<<")
			}
			if text == "" {
				continue
			}
			g := &reader{Builder: builder.New(filetext.Of(ctx, text, opts))}
			g.readCode(text, last)
			file, err := g.finish()
			if bad, ok := errors.AsType[*encoding.Error](err); ok {
				bad.Line = number
			}
			last = g
			if !yield(file, err) {
				return
			}
		}
		if err := cmp.Or(lines.Err(), ctx.Err()); err != nil {
			yield(nil, err)
		}
	}
}

// Pick returns the graph of a stream that the option Picture chooses, or the first.
func Pick(ctx context.Context, r io.Reader, format string, opts encoding.Options) (*encoding.File, error) {
	return pick(Stream(ctx, r, format, opts), opts.Picture)
}

func pick(graphs iter.Seq2[*encoding.File, error], picture int) (file *encoding.File, err error) {
	count := 0
	for next, failure := range graphs {
		count++
		if count == max(picture, 1) {
			file = next
			err = failure
		} else if count > picture && file != nil && picture == 0 {
			file.Notes = append(file.Notes, encoding.Note{
				Kind: finding.FirstOfGraphs, Line: 1, Detail: "the others are left out",
			})
		}
		if count > max(picture, 1) {
			break
		}
	}
	if file == nil && err == nil {
		err = &encoding.Error{
			Line: 1, Cause: fmt.Sprintf("there is no graph %d: the file has %d", max(picture, 1), count),
		}
	}
	return file, err
}

// readCode reads a line as McKay defines it. Incremental sparse6 gives the difference from the last graph.
func (g *reader) readCode(text string, last *reader) {
	if isASCIICode(text) {
		g.readASCIICode(text)
		return
	}
	g.format = cmp.Or(map[byte]string{':': sparse6, ';': sparse6, '&': digraph6}[text[0]], graph6)
	b := bits{text: text}
	n := 0
	if g.format != graph6 {
		b.text = text[1:]
	}
	if text[0] != ';' {
		n = b.order()
	} else if last != nil && last.Err() == nil {
		n = len(last.Vertices)
	} else {
		g.Fail(0, "a line of incremental sparse6 needs a graph before it")
	}
	switch {
	case firstBad(b.text) >= 0:
		g.Fail(0, "%s has only the characters from ? to ~, not %s", g.format, filetext.Quote(b.text[firstBad(b.text):]))
	case n > g.Limits.Points:
	case b.left() < 0 || g.format == graph6 && !b.hasJust(n*(n-1)/2) || g.format == digraph6 && !b.hasJust(n*n):
		g.Fail(0, "the line is too long or too short for a graph on %d vertices", n)
	}
	g.number(0, n, 0)
	if g.Err() != nil {
		return
	}
	join := func(u, v int) { g.join(0, u, v) }
	switch g.Directed = g.format == digraph6; {
	case text[0] == ';':
		g.toggle(last.Edges, b)
	case g.format == sparse6:
		b.sparse(n, join)
	case g.Directed:
		b.dense(n, func(int) int { return n }, join)
	default:
		b.dense(n, func(v int) int { return v }, func(v, u int) { join(u, v) })
	}
}

// toggle adds the edges that are either old or in the bits, but not both.
func (g *reader) toggle(old []geom.Edge, b bits) {
	var all [][2]int
	isOdd := map[[2]int]bool{}
	flip := func(u, v int) {
		ends := [2]int{min(u, v), max(u, v)}
		all = append(all, ends)
		isOdd[ends] = !isOdd[ends]
	}
	for _, e := range old {
		flip(e.Source, e.Target)
	}
	b.sparse(len(g.Vertices), flip)
	for _, ends := range all {
		if isOdd[ends] {
			isOdd[ends] = false
			g.join(0, ends[0], ends[1])
		}
	}
}

func firstBad(line string) int {
	return strings.IndexFunc(line, func(r rune) bool { return r < '?' || r > '~' })
}

// bits reads a line in which each character holds six, the highest first.
type bits struct {
	text string
	read int
}

func (b *bits) left() int { return 6*len(b.text) - b.read }

// hasJust reports whether the rest of the line is as long as n bits need.
func (b *bits) hasJust(n int) bool { return b.left()/6 == (n+5)/6 }

// take reads a number. Past the end there are zeros.
func (b *bits) take(width int) (n int) {
	for range width {
		n *= 2
		if b.left() > 0 {
			n += int(b.text[b.read/6]-'?') >> (5 - b.read%6) & 1
		}
		b.read++
	}
	return n
}

// order reads the number of vertices, which has 6, 18 or 36 bits.
func (b *bits) order() int {
	const more = 63
	if n := b.take(6); n != more {
		return n
	}
	if high := b.take(6); high != more {
		return high<<12 + b.take(12)
	}
	return b.take(36)
}

// dense reads n rows of a matrix, each of some length.
func (b *bits) dense(n int, length func(row int) int, join func(row, column int)) {
	for row := range n {
		for column := range length(row) {
			if b.take(1) == 1 {
				join(row, column)
			}
		}
	}
}

// sparse reads pairs of a bit, which steps to the next vertex, and a vertex: a later one to skip to, or a neighbour.
func (b *bits) sparse(n int, join func(u, v int)) {
	width := 1
	for 1<<width < n {
		width++
	}
	for v := 0; b.left() > width; {
		v += b.take(1)
		switch u := b.take(width); {
		case u >= n || v >= n:
			return // The rest is padding.
		case u > v:
			v = u
		default:
			join(u, v)
		}
	}
}
