package bezier

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

const (
	// mostPieces is where a spline stops being easier to edit than a polyline.
	mostPieces = 24
	probes     = 96
	refits     = 10
	// slide is what a miss along the curve counts, against one across it.
	slide = 0.02
)

// target is a point that a fit must pass within its leeway.
type target struct {
	at, way r2.Vec
	// along is the length of the polyline up to the target, and leeway is never 0.
	along, leeway float64
}

// fit returns a smooth spline of the fewest pieces that follows a polyline within its leeway, or nil.
func fit(points []geom.Point, leeway func([]r2.Vec) []float64) Path {
	line := vec.Line(points)
	targets := targetsOn(line, leeway)
	least := slices.MinFunc(targets[1:len(targets)-1], func(a, b target) int {
		return cmp.Compare(a.leeway, b.leeway)
	}).leeway
	if !slices.ContainsFunc(targets, func(t target) bool {
		return vec.DistToSegment(t.at, line[0],
			line[len(line)-1]) > t.leeway/8
	}) {
		return Polyline(points[0], points[len(points)-1])
	}
	effort := effortAlong(targets)
	for n := 1; n <= mostPieces; n += 1 + n/8 {
		s := spline{targets: targets}
		for j := range n + 1 {
			i := sort.SearchFloat64s(effort, effort[len(effort)-1]*float64(j)/float64(n))
			s.knots = append(s.knots, targets[min(i, len(targets)-1)].along)
		}
		if !s.settle() {
			continue
		}
		path := Polyline(points[0])
		for _, c := range s.pieces {
			path = path.Cubic(c[1], c[2], vec.Point(c[3]))
		}
		path[n].To = points[len(points)-1]
		return path.Round(2 - int(math.Floor(math.Log10(least))))
	}
	return nil
}

// targetsOn returns the bends of a polyline, and enough points between them.
func targetsOn(line []r2.Vec, leeway func([]r2.Vec) []float64) []target {
	length, along := vec.Length(line), 0.0
	targets := []target{{at: line[0]}}
	for i := 1; i < len(line); i++ {
		leg := r2.Sub(line[i], line[i-1])
		parts := math.Ceil(probes * r2.Norm(leg) / length)
		for j := 1.0; j <= parts; j++ {
			targets = append(targets, target{vec.Lerp(line[i-1], line[i], j/parts), vec.Unit(leg),
				along + r2.Norm(leg)*j/parts, 0})
		}
		along += r2.Norm(leg)
	}
	places := make([]r2.Vec, len(targets))
	for i, t := range targets {
		places[i] = t.at
	}
	targets[0].way = targets[1].way
	// At a vertex there is no room at all, but both curves start there.
	for i, room := range leeway(places) {
		targets[i].leeway = max(room, length*1e-7)
	}
	return targets
}

// effortAlong sums up what makes a stretch need pieces: turning, and length where leeway is small.
func effortAlong(targets []target) []float64 {
	length := targets[len(targets)-1].along
	effort := make([]float64, len(targets))
	for i := 1; i < len(targets); i++ {
		a, b := targets[i-1], targets[i]
		tightness := math.Pow(length/max(a.leeway, b.leeway), 0.25)
		effort[i] = effort[i-1] + tightness*(math.Abs(vec.AngleBetween(a.way, b.way))/math.Pi+(b.along-a.along)/length)
	}
	return effort
}

// spline is a fit in the making. Its unknowns are the place and the tangent at each knot.
type spline struct {
	targets []target
	knots   []float64
	pieces  []cubic
	// times has the moment at which each target is passed, and weights what a miss of it counts.
	times, weights []float64
}

// settle solves for the pieces and moves the times to the nearest points, in turn, and
// reports whether all targets are then met.
func (s *spline) settle() bool {
	for _, t := range s.targets {
		s.times = append(s.times, t.along)
		s.weights = append(s.weights, 1)
	}
	for round := range refits {
		if !s.solve() {
			return false
		}
		worst := 0.0
		for i := 1; i < len(s.targets)-1; i++ {
			miss := s.approach(i) / s.targets[i].leeway
			// As in Lawson's algorithm, this leads from least squares to the least worst miss.
			const (
				base       = 0.7
				perMiss    = 0.5
				mostGrowth = 2 // A weight grows once its miss is over 0.6 of the leeway.
			)
			worst = max(worst, miss)
			s.weights[i] *= min(base+perMiss*miss, mostGrowth)
		}
		if worst <= 1 && round > 1 {
			return s.isTaut()
		}
		if round > 1 && !(worst < 8) {
			break
		}
	}
	return false
}

// locate returns the piece that holds a time, and the share of it.
func (s *spline) locate(time float64) (int, float64) {
	j := min(max(sort.SearchFloat64s(s.knots, time), 1), len(s.knots)-1) - 1
	return j, (time - s.knots[j]) / (s.knots[j+1] - s.knots[j])
}

// approach moves the time of a target towards the nearest point, and returns the distance from there.
func (s *spline) approach(i int) float64 {
	at := s.targets[i].at
	for range 2 {
		j, t := s.locate(s.times[i])
		slope := s.pieces[j].slope(t)
		step := r2.Dot(r2.Sub(at, s.pieces[j].at(t)), slope) / r2.Dot(slope, slope) * (s.knots[j+1] - s.knots[j])
		if !math.IsNaN(step) {
			s.times[i] = min(max(s.times[i]+step, s.times[i-1]), s.knots[len(s.knots)-1])
		}
	}
	j, t := s.locate(s.times[i])
	return vec.Dist(at, s.pieces[j].at(t))
}

// isTaut reports whether the spline makes no excursion between two targets.
func (s *spline) isTaut() bool {
	for i := 1; i < len(s.targets); i++ {
		a, b := s.targets[i-1], s.targets[i]
		j, t := s.locate((s.times[i-1] + s.times[i]) / 2)
		if vec.DistToSegment(s.pieces[j].at(t), a.at, b.at) > 1.5*max(a.leeway, b.leeway) ||
			r2.Dot(s.pieces[j].slope(t), b.way) <= 0 {
			return false
		}
	}
	return true
}

// solve finds the pieces by least squares. The unknowns of knot j are 4j to 4j+3: x and y of
// its place, and of its tangent. The two ends are held by a heavy weight.
func (s *spline) solve() bool {
	size := 4 * len(s.knots)
	origin := s.targets[0].at
	length := s.knots[len(s.knots)-1]
	normal := mat.NewSymBandDense(size, 7, nil)
	right := make([]float64, size)
	for i, target := range s.targets {
		j, t := s.locate(s.times[i])
		h, u := (s.knots[j+1]-s.knots[j])/length, 1-t
		basis := [4]float64{u * u * (1 + 2*t), h * t * u * u, t * t * (1 + 2*u), -h * t * t * u}
		strictness := length / target.leeway
		weight := s.weights[i] * strictness * strictness
		goal := r2.Scale(1/length, r2.Sub(target.at, origin))
		ways := [2]r2.Vec{vec.Left(target.way), r2.Scale(math.Sqrt(slide), target.way)}
		if i == 0 || i == len(s.targets)-1 {
			weight = 1e14
			ways[1] = target.way
		}
		for _, way := range ways {
			var row [8]float64
			for k, b := range basis {
				row[2*k], row[2*k+1] = b*way.X, b*way.Y
			}
			for k, a := range row {
				right[4*j+k] += weight * a * r2.Dot(way, goal)
				for l := k; l < len(row); l++ {
					normal.SetSymBand(4*j+k, 4*j+l, normal.At(4*j+k, 4*j+l)+weight*a*row[l])
				}
			}
		}
	}
	var factors mat.BandCholesky
	if !factors.Factorize(normal) {
		return false
	}
	x := mat.NewVecDense(size, nil)
	_ = factors.SolveVecTo(x, mat.NewVecDense(size, right)) // The targets will tell if it is ill-conditioned.
	unknown := func(i int) r2.Vec { return r2.Vec{X: x.AtVec(i), Y: x.AtVec(i + 1)} }
	s.pieces = s.pieces[:0]
	for j := range len(s.knots) - 1 {
		third := (s.knots[j+1] - s.knots[j]) / 3
		from := r2.Add(origin, r2.Scale(length, unknown(4*j)))
		to := r2.Add(origin, r2.Scale(length, unknown(4*j+4)))
		s.pieces = append(s.pieces, cubic{from, r2.Add(from, r2.Scale(third, unknown(4*j+2))),
			r2.Sub(to, r2.Scale(third, unknown(4*j+6))), to})
	}
	return true
}
