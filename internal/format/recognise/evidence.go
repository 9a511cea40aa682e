package recognise

import "math"

// All that speaks for or against a reading is named and weighed here. The unit is the nat: a clue of one nat
// makes a reading e times as likely. The weights are set so that the cases of the generator, and published
// figures, come out right; the sums that they were set by stand beside them.

const (
	// sure is the lead that a reading needs over each rival: odds of about seven to one.
	sure = 2
	// sturdy is the lead that an edge needs if a violation hangs on it.
	sturdy = 4
	// ordered is the weight of what the user or the file has said. Nothing outweighs it.
	ordered = 1000
)

// clue is a kind of evidence, with what it says in a doubt.
type clue struct {
	nats float64
	says string
	// A graded clue has no weight where its measure is at none, and all of it at full.
	none, full float64
}

func sign(nats float64, says string) *clue { return &clue{nats, says, 0, 1} }

func graded(nats, none, full float64, says string) *clue { return &clue{nats, says, none, full} }

// grade returns how much of the clue a measure gives, from 0 to 1.
func (c *clue) grade(measure float64) float64 {
	if part := (measure - c.none) / (c.full - c.none); part > 0 {
		return min(part, 1)
	}
	return 0
}

// Is a shape a vertex? One that ends an edge gains about 5.5 from that, so the first few clues decide
// only on shapes that no line ends at.
var (
	anyShape    = sign(-1.5, "")
	onALine     = sign(2, "a line runs through it")
	onACrossing = sign(-0.7, "it lies on a crossing")
	oddForm     = sign(-0.7, "it is no circle and no box")
	seeThrough  = sign(-2, "it is see-through")
	// The measure is the length over the width.
	longAndEmpty = graded(-2.5, 2.2, 4, "it is long and empty")
	thinAsALine  = sign(-9, "it is as thin as a line")
	isAFace      = sign(-9, "its corners are at other shapes")
	// In TikZ a line ends at a node only if the source says so.
	joinedByName = sign(8, "")
	// A round tip may well be meant as a vertex, so this is for the others.
	saidToBeATip = sign(-12, "its source makes it the tip of an arrow")
	// The measure is the number of shapes that it holds.
	holdsShapes = graded(-7, 0, 2.5, "it holds other shapes")
	// The measure is its radius over the usual length of the lines that end at it.
	dwarfsLines = graded(-4, 0.7, 2, "it is larger than its lines")
	// The measure of these two is the share of the lines at shapes of its outline that those would be heads of.
	pointedHead = graded(-6, 0.45, 0.85, "it looks like an arrowhead")
	bluntHead   = graded(-4, 0.45, 0.85, "it sits between a line and a larger shape")

	// These compare it with the vertices that lines vouch for.
	sameLook  = sign(4.25, "it looks like the vertices")
	sameShape = sign(2, "it has the shape of the vertices")
	// Where the vertices have several colours, one more says little.
	oneMoreColour = sign(1.6, "")
	// The measure is the factor to the nearest size of a vertex.
	oddSize = graded(-2.5, 1.4, 2.8, "its size is that of no other vertex")
	oddLook = sign(-0.3, "it looks like no other vertex")
	// Each line at a blob has this, which outweighs all that the line could give.
	intoABlob  = sign(-7, "it may stand for a subgraph")
	edgeSymbol = sign(-2, "it may be a symbol on an edge")
	outlying   = sign(-1, "it lies outside the graph")
	// The measure is its distance from the graph over the size of that.
	remote = graded(-1.5, 1, 2.5, "it lies far from the graph")
)

// Is a word a vertex, or an unmarked point? Among shapes, one line to a word is a note, and three make a vertex.
var (
	anyWord = sign(-5.25, "it is bare text among shapes")
	// The measure of these two is the share of words among what lines link to it.
	amongWords  = graded(5, 0.15, 0.75, "")
	endsAtAWord = graded(2.75, 0.15, 0.75, "")
	runningText = graded(-4, 4, 10, "it reads like running text") // The measure is its width in sizes of its font.
	unlikeWords = sign(-4.5, "it sits in a gap, and is unlike the other names")
	inARow      = sign(-5.5, "it stands in a row of words")
	// A label sits in the gap of one line. This counts for each line that could run on behind a word where more stop.
	hubWord      = sign(7, "three or more lines stop at it")
	anyPoint     = sign(-3.25, "nothing marks it")
	endsAtAPoint = sign(-1.3, "")
	// Where no vertex is marked, a point needs three arms, or a sharp corner. The measure is the number of arms.
	armsMeet = graded(2, 1, 3, "")
)

// Is a line made of edges? With both ends at shapes it has 5.5 in the usual pen, and 2.5 in an odd one.
// With both ends loose it has 0.5 and −2.5.
var (
	anyLine = sign(-1, "")

	endsAtAShape = sign(2.5, "it ends at a vertex")
	turnsAtAMark = sign(2.5, "it turns at a vertex")
	turnsAtPoint = sign(1.75, "")
	oneLooseEnd  = sign(-1.25, "it goes on beyond a vertex")
	// The measure is the gap at an end over the slightest one that a reader heeds: see strand.shortfall.
	stopsShort = graded(-8, 0.3, 1.7, "it stops short of a vertex")
	// The measure is the angle by which an end misses the middle of its word, in radians.
	missesWord  = graded(-5, 0.3, 0.8, "it does not point at its text")
	missesShape = graded(-3, 0.7, 1.5, "it does not point at its vertex")
	likeABrace  = sign(-8, "it looks like a brace")
	endsByName  = sign(4, "its source names the nodes at its ends")
	ruleOfText  = sign(-8, "it looks like a part of a formula")
	// An arrow of its own colour among plain edges is taken for an edge, but no violation may hang on it.
	likeANote = sign(-2, "it may be an arrow of annotation")
	// The measure is how many times bolder the usual edge is. It counts only if the line has a loose end, or none.
	faintGuide = graded(-1.25, 1.5, 3, "it is as faint as a guide")
	// The measure of these two is the share of the sure edges that have its pen.
	usualPen = graded(1.5, 0, 0.15, "it has the pen of the edges")
	oddPen   = graded(-1.5, 0.15, 0, "it has a pen of its own")
	// The measure is the number of vertices on a closed curve.
	threadsVertices = graded(1.55, 2, 3, "it threads several vertices")
	// A ring in a pen of its own is a cycle unless it is fainter or finer than the edges.
	boldRing = sign(3.1, "it is as bold as the edges")
	// This is for an arrow that keeps its distance at both ends, where the edges touch their vertices.
	pointsTheWay = sign(-7, "it looks like an arrow from one picture to the next")
	// The measure is the gap between two pieces, in widths of their line.
	bareGap      = graded(-8.5, 3, 16, "it has a gap with nothing in it")
	gapForAShape = sign(-2.5, "it stops at a shape")
	// The measure is the angle between two pieces at their joint, in radians.
	doublesBack = graded(-5, 1, 0.6, "it doubles back")
	stubsRunOn  = sign(-5, "stubs lead on from both its ends")
	// A line that goes on through a joint explains two ends. If it does so smoothly, it is worth most of what
	// a vertex there would be. The measure is that angle again.
	goesOn         = sign(1.5, "")
	goesOnSmoothly = graded(2, 2.6, 3, "")
)

// decisive outweighs all that a line gains from the vertices which it passes, however many they are. It does not
// outweigh an order.
const decisive = ordered / 2

// May a fault hang on an edge? These clues never remove the edge, but make such a fault doubtful.
var (
	filledOutline   = sign(-4, "it may be the outline of a region")
	atALargeShape   = sign(-9, "it ends at a large shape, which may stand for a subgraph")
	sidesOfAPolygon = sign(-decisive, "it may be the outline of a polygon, not all of whose corners are vertices")
	rimOfALobe      = sign(-decisive, "it may be the outline of a region, which stands for a subgraph")
	drawnOver       = sign(-decisive, "it may be a curve that is drawn over the graph")
)

// Choices that stand alone: the first clue of each pair is for the one thing, and the second against it.
var (
	// Is a line cut at a vertex that it meets? The measure is how near it comes to the centre: see pass.off.
	nearCentre = graded(2.5, 0.4, 0.15, "it runs near the centre")
	offCentre  = graded(-2.5, 0.4, 0.85, "it runs off the centre")
	turnsOnRim = sign(3.5, "")
	// Such a line is more likely to have been put over the vertex by mistake, but a reader would cut it, so that is a
	// doubt.
	unnamedThere = sign(-3, "its source names other ends")
	// Are two lines with the same ends one edge? The measure is their distance over their mean width.
	withinInk  = graded(6, 1.1, 1.05, "they touch")
	sideBySide = graded(-2.5, 1.1, 2.8, "they run side by side")
	// Is a stroke an edge, or shading? The measure is its width over the most that an edge may have.
	edgeWide  = graded(6, 1, 0.8, "it is not much wider than its vertices")
	shadeWide = graded(-1.9, 1, 2, "it is wider than its vertices")
	// Does an end belong to the nearer of two vertices? The measure is the difference of the misses over their sum.
	clearlyNearer = graded(4, 0, 0.4, "")
)

// Is a line that was left out well explained, or is a vertex missing at its end?
var (
	anyAside = sign(1, "")
	// The measure of these two is its length over that of the usual edge.
	shortStub = graded(3, 1, 0.6, "")
	shortInk  = graded(4, 0.9, 0.4, "")
	// The measure is the number of other stubs of its length.
	manyStubs    = graded(3, 0, 2, "")
	ownPen       = sign(4, "")
	clearOfGraph = sign(4, "")
	endsOnAnEdge = sign(-3.5, "it ends on an edge")
	endsInAHead  = sign(-1, "it has an arrowhead")
)

// Is the picture one of a graph? It is listed from 0 on.
var (
	anyPicture = sign(4, "")
	noEdge     = sign(-9, "no line joins two vertices")
	onlyLoops  = sign(-1.5, "its edges are all loops")
	fewMarks   = sign(-5, "few of its vertices are marked")
	likeAPlot  = sign(-6, "it looks like a plot, with its axes")
	likeProse  = sign(-6, "it looks like a formula or a table")
	likeBars   = sign(-6, "it looks like a chart of bars")
	likeCells  = sign(-6, "it looks like the cells of a table")
	likeAMap   = sign(-6, "it looks like a map of regions that touch")
	likeAScale = sign(-6, "it looks like points on a scale")
	// The measure is the length of the lines that are left out over that of the edges.
	inkLeftOver = graded(-6, 0.5, 2, "more ink is left out than is taken for edges")
	// The measure is the share of the vertices that have no edge.
	mostlyIsolated = graded(-4, 0.3, 0.9, "most of its vertices have no edge")
	// The measure is the number of edges for each word among the vertices.
	fewLinks = graded(-4.5, 0.75, 0.55, "it is bits of text with a few strokes between them")
	noMarks  = sign(-2.5, "nothing marks its vertices")
)

// Are two connected graphs one picture?
var (
	overlapping = sign(9, "they overlap")
	// The measure is the gap between them over the length of their edges.
	closeBy        = graded(1.5, 1.8, 0.4, "they lie close together")
	farApart       = graded(-9, 1.5, 4, "they lie far apart")
	boxesMeet      = sign(1, "their boxes overlap")
	loneVertex     = sign(4, "")
	oneIsSlight    = sign(0.2, "one of them is very small")
	oneStandsAlone = sign(-1.25, "one could be a figure of its own")
	bothStandAlone = sign(-4, "each could be a figure of its own")
	twoOfAKind     = sign(-2, "they are of one size")
	placedTogether = sign(0.2, "they were placed as one figure")
	placedApart    = sign(-7, "they were placed as two figures")
	arrowBetween   = sign(-9, "an arrow leads from one to the other")
	// Dots may stand for the middle of a long graph, or for more graphs of a series.
	dotsBetween = sign(3, "dots lead from one to the other")
	ownCaptions = sign(-9, "each has a caption")
	// The measure is the share of the names of the smaller one that the other has too.
	namesRepeat  = graded(-7, 0.2, 0.6, "they have the same names")
	namesDiffer  = sign(3.25, "their names differ")
	looksDiffer  = sign(-3, "their vertices and edges look different")
	namesAreSets = sign(-7, "the names of one are sets of those of the other")
	nameRepeats  = sign(-9, "it has the name of a vertex of the other")
)

// score is a sum of clues. It remembers the weightiest on each side that has something to say.
type score struct {
	nats     float64
	pro, con remark
}

type remark struct {
	nats float64
	says string
}

// with adds a clue, as far as a measure gives it.
func (s score) with(c *clue, measure float64) score {
	nats := c.nats * c.grade(measure)
	if c.says == "" {
		return s.plus(score{nats: nats})
	}
	return s.plus(score{nats, remark{nats, c.says}, remark{nats, c.says}})
}

// when adds a clue if it holds.
func (s score) when(c *clue, holds bool) score {
	if holds {
		return s.with(c, c.full)
	}
	return s
}

func (s score) plus(t score) score {
	s.nats += t.nats
	if t.pro.nats > s.pro.nats {
		s.pro = t.pro
	}
	if t.con.nats < s.con.nats {
		s.con = t.con
	}
	return s
}

// scoreOf returns the score of one clue that holds.
func scoreOf(c *clue) score { return score{}.when(c, true) }

// orderedIf returns a score that nothing outweighs, if an order has been given.
func orderedIf(given bool) score { return score{}.when(sign(ordered, ""), given) }

func (s score) wins() bool { return s.nats > 0 }

// lead returns by how much the winning side is ahead.
func (s score) lead() float64 { return math.Abs(s.nats) }

// objection returns the weightiest that the losing side has to say, as the end of a sentence.
func (s score) objection() string {
	loser := s.pro
	if s.wins() {
		loser = s.con
	}
	if loser.says == "" {
		return ""
	}
	return ", though " + loser.says
}
