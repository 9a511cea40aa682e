package recognise

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// style is what a reading takes the author's habits to be. The next reading is judged by it.
type style struct {
	// likeness has, for each mark by its id, what speaks for it in view of the vertices.
	likeness []score
	// wordShare has, for each word, the share of words among the vertices that lines link to it.
	wordShare map[*mark]float64
	// pens has the pens of the sure edges, the commonest first. Without any, each pen is as good.
	pens []tally[pen]
	// gaps has the usual gap at the ends of the pens that leave one, and gap that of all lines, if they do.
	gaps map[pen]float64
	gap  float64
	// edgesTouch says that hardly any leaves even a small gap at both ends.
	edgesTouch bool
	// isBlob has the shapes that stand for subgraphs.
	isBlob map[*mark]bool
}

// tally is something that occurs a number of times.
type tally[T any] struct {
	of    T
	times int
}

// mostKinds is how many looks or pens a style keeps.
const mostKinds = 48

// commonest returns the commonest of some values.
func commonest[T comparable](values []T) []tally[T] {
	tallies := mapped(groups(values, func(v T) T { return v }), func(same []T) tally[T] {
		return tally[T]{same[0], len(same)}
	})
	slices.SortStableFunc(tallies, func(a, b tally[T]) int { return b.times - a.times })
	return tallies[:min(len(tallies), mostKinds)]
}

// lenient returns the style of one who knows nothing yet: any pen and any gap will do.
func lenient(c *candidates) *style {
	return &style{likeness: make([]score, len(c.marks.all)), gap: math.Inf(1)}
}

func (s *style) weighPen(p pen) score {
	alike, all := 0, 0
	for _, t := range s.pens {
		all += t.times
		if t.of.looksLike(p) {
			alike += t.times
		}
	}
	if all == 0 {
		return scoreOf(usualPen)
	}
	main := s.pens[0].of
	part := float64(alike) / float64(all)
	// A bolder line of the same ink stresses edges. Guides are drawn fainter.
	if !p.dashed && sameColor(p.color, main.color) && p.width >= main.width {
		return score{}.with(usualPen, part)
	}
	return score{}.with(usualPen, part).with(oddPen, part)
}

func (s *style) usualGap(p pen) float64 { return max(s.gaps[p], s.gap) }

// styleOf learns from a reading. The vouched vertices are those that it would take even if they looked like no other.
func styleOf(r *reading, vouched []*mark) *style {
	var linking []sense
	for s := range r.strands(r.lines) {
		if n := r.weigh(s, r.aims(s)); n.links() && !s.main().blank {
			linking = append(linking, n)
		}
	}
	s := &style{
		likeness: make([]score, len(r.marks.all)), pens: edgePens(linking), wordShare: wordShares(r, linking, vouched),
	}
	s.gap = customaryGap(linking, min(len(linking), 2))
	s.gaps = map[pen]float64{}
	for _, alike := range groups(linking, func(n sense) pen { return n.main().pen }) {
		s.gaps[alike[0].main().pen] = customaryGap(alike, fewestForCustom)
	}
	s.compareLooks(r.marks.all, vouched)
	s.compareWords(r.marks.all)
	s.findBlobs(r.marks.all)
	s.edgesTouch = count(linking, sense.keepsOff) <= max(1, customShare/2*float64(len(linking)))
	return s
}

// edgePens returns the pens of the strands that are surely edges or, if there is none, the boldest that links vertices.
func edgePens(linking []sense) []tally[pen] {
	pens := mapped(filter(linking, func(n sense) bool { return n.isFirm() && n.score.nats-n.byPen.nats > 0 }),
		func(n sense) pen { return n.main().pen })
	if len(pens) == 0 && len(linking) > 0 {
		boldest := slices.MaxFunc(linking, func(a, b sense) int {
			return cmp.Compare(a.main().boldness(), b.main().boldness())
		})
		pens = append(pens, boldest.main().pen)
	}
	return commonest(pens)
}

const (
	// It is the custom to leave gaps if this share of the lines do, and in a pen at least so many.
	customShare     = 1.0 / 3
	fewestForCustom = 3
	// An end stops short if the gap is wider than its line and this share of the mark.
	shortOfMark = 0.25
)

// customaryGap returns the usual gap between some strands and their shapes, if enough of them leave one, or else 0.
func customaryGap(linking []sense, fewest int) float64 {
	var gaps []float64
	for _, n := range linking {
		widest := 0.0
		for _, a := range n.aims {
			if a != nil && a.mark.isShape() && a.gap > shortOfMark*a.mark.narrow+n.main().width {
				widest = max(widest, a.gap)
			}
		}
		if widest > 0 {
			gaps = append(gaps, widest)
		}
	}
	if len(gaps) < fewest || float64(len(gaps)) < customShare*float64(len(linking)) {
		return 0
	}
	return median(gaps, func(gap float64) float64 { return gap })
}

// Where there are shapes too, it takes so many words to be a custom. Against a graph of as few edges,
// shapes elsewhere count as the second number of vertices.
const (
	fewestWords     = 3
	shapesElsewhere = 3
)

// wordShares returns the share of words in the connected graph of each word. A word
// on an unseen shape that is like those of the vertices counts as being among words.
func wordShares(r *reading, linking []sense, vouched []*mark) map[*mark]float64 {
	linked := newPartition(r.marks.all)
	shares := map[*mark]float64{}
	hasShapes := false
	links := map[*mark]int{}
	for _, n := range linking {
		stations := n.stations()
		links[stations[0]] += len(stations) - 1
		hasShapes = hasShapes || slices.ContainsFunc(stations, (*mark).isShape)
		for _, m := range stations {
			linked.join(stations[0], m)
		}
	}
	for _, members := range linked.parts() {
		words := filter(members, func(m *mark) bool { return m.kind == wordMark })
		all := len(members)
		if hasShapes && linksOf(members, links) <= fewestWords {
			all += shapesElsewhere
		}
		areWordsLikely := len(words) >= fewestWords || len(members) > 1 && !hasShapes
		for _, m := range words {
			if areWordsLikely {
				shares[m] = float64(len(words)) / float64(all)
			}
			if len(members) > 1 && m.liesOnShapeLike(vouched) {
				shares[m] = 1
			}
		}
	}
	return shares
}

// compareWords weighs each word by its company. One in the gap of a line is its label, unless it is like the others.
func (s *style) compareWords(marks []*mark) {
	type script struct {
		isNumber bool
		size     float64
	}
	scriptOf := func(m *mark) script {
		return script{!strings.ContainsFunc(m.word.label(), unicode.IsLetter), vec.Significant(m.word.Size, 2)}
	}
	isInAGap := func(m *mark) bool {
		return slices.ContainsFunc(m.lines, func(l *line) bool {
			return slices.ContainsFunc(l.ends[:], func(e end) bool { return e.joint != nil && e.joint.holds(m) })
		})
	}
	words := filter(marks, func(m *mark) bool { return s.wordShare[m] > 0 })
	usual := map[script]bool{}
	for _, m := range words {
		usual[scriptOf(m)] = usual[scriptOf(m)] || !isInAGap(m)
	}
	for _, m := range words {
		s.likeness[m.id] = score{}.with(amongWords, s.wordShare[m]).when(unlikeWords, !usual[scriptOf(m)])
	}
}

// look is what a reader compares two shapes by.
type look struct {
	form           form
	radius, narrow float64
	inside, rim    color.NRGBA
	worded         bool
}

func (m *mark) look() look {
	inside, rim := m.paint()
	return look{m.form, vec.Significant(m.radius, 2), vec.Significant(m.narrow, 2), inside, rim, m.word != nil}
}

// outlineLook returns the sizes of a shape, whatever its paint.
func (m *mark) outlineLook() [2]float64 { return [2]float64{m.look().radius, m.look().narrow} }

// Sizes look the same up to these factors. Shapes that are fitted to words vary more, and their widths freely.
const (
	alikeSizes       = 1.2
	alikeWordedSizes = 1.3
)

func (a look) shapedLike(b look) bool {
	if a.worded && b.worded {
		return a.form == b.form && ratio(a.narrow, b.narrow) <= alikeWordedSizes
	}
	return a.form == b.form && max(ratio(a.narrow, b.narrow), ratio(a.radius, b.radius)) <= alikeSizes
}

func (a look) paintedLike(b look) bool {
	return sameColor(a.inside, b.inside) && sameColor(a.rim, b.rim) && a.worded == b.worded
}

// compareLooks weighs each shape against the vouched vertices, itself aside.
func (s *style) compareLooks(marks, vouched []*mark) {
	extent := vec.NoBox()
	isVouched := map[*mark]bool{}
	for _, m := range vouched {
		extent = extent.Union(m.box)
		isVouched[m] = true
	}
	looks := commonest(mapped(filter(vouched, (*mark).isShape), (*mark).look))
	for _, m := range filter(marks, func(m *mark) bool { return m.isShape() && len(vouched) > 0 }) {
		own := m.look()
		others := filter(looks, func(t tally[look]) bool { return t.of != own || t.times > 1 || !isVouched[m] })
		away := vec.DistToBox(m.centre, extent)
		likeness := own.weigh(mapped(others, func(t tally[look]) look {
			return t.of
		}), m.own.con.says == onACrossing.says)
		if m.mayBeSymbol && likeness.nats < sameLook.nats {
			likeness = scoreOf(edgeSymbol)
		}
		s.likeness[m.id] = likeness.with(remote, away/extent.Size()).
			when(outlying, away > 2*m.radius && likeness.nats < sameShape.nats)
	}
}

// findBlobs weighs the shapes that are far larger than the vertices, by how the lines meet them.
func (s *style) findBlobs(marks []*mark) {
	s.isBlob = map[*mark]bool{}
	for _, m := range filter(marks, func(m *mark) bool { return m.isShape() && len(m.lines) > 0 }) {
		for range m.linesInto() {
			s.isBlob[m] = !slices.ContainsFunc(m.excludes, (*mark).isShape)
			s.likeness[m.id] = s.likeness[m.id].when(intoABlob, true)
		}
	}
}

// weigh compares a look with those of the vertices.
func (a look) weigh(others []look, isOnACrossing bool) score {
	shaped := filter(others, a.shapedLike)
	switch {
	case len(others) == 0:
		return score{}
	case slices.ContainsFunc(shaped, a.paintedLike):
		return scoreOf(sameLook)
	case len(shaped) > 0:
		isMotley := slices.ContainsFunc(others, func(b look) bool { return !b.paintedLike(others[0]) })
		return scoreOf(sameShape).when(oneMoreColour, isMotley && !isOnACrossing && a.worded == shaped[0].worded)
	}
	return scoreOf(oddLook).with(oddSize, slices.Min(mapped(others, func(b look) float64 {
		return ratio(a.narrow, b.narrow)
	})))
}

// commonestShapes returns the shapes of the commonest size, and rather of one that is strung on lines.
// They stand in for the vertices where no line vouches for any.
func commonestShapes(marks []*mark) (best []*mark) {
	// strung is how many loose shapes one on a line is worth.
	const strung = 10
	merit := func(alike []*mark) float64 {
		return float64(len(alike)) + strung*count(alike, func(m *mark) bool {
			return slices.ContainsFunc(m.lines, func(l *line) bool { return !slices.Contains(l.owners, m) })
		})
	}
	likely := filter(marks, func(m *mark) bool {
		return m.isShape() && m.form != jagged && m.own.nats > -sameLook.nats
	})
	for _, alike := range groups(likely, (*mark).outlineLook) {
		if best == nil || merit(alike) > merit(best) ||
			merit(alike) == merit(best) && alike[0].radius < best[0].radius {
			best = alike
		}
	}
	return best
}

// liesOnShapeLike reports whether a word lies on a shape like the first of some marks.
func (m *mark) liesOnShapeLike(vouched []*mark) bool {
	return m.parts != nil && len(vouched) > 0 && m.look().shapedLike(vouched[0].look())
}

func linksOf(members []*mark, links map[*mark]int) (sum int) {
	for _, m := range members {
		sum += links[m]
	}
	return sum
}
