package points

import "math"

// heat is how hot a run starts, as a share of the hottest.
type heat float64

const (
	fromNothing heat = 1
	fromGuide   heat = 0.5
	fromLeader  heat = 0.15
)

// perFault is the price of a fault against the rules, in crossings.
const perFault = 3

// setPrices sets those for the stage at some share of a run, with its temperature, and lists the troubled items.
func (r *run) setPrices(h heat, done float64) {
	r.steps += 4 * int64(len(r.ends))
	if r.ByLoad {
		r.priceLoads(h, done)
	} else {
		r.priceCrossings(h, done)
	}
	r.troubled = r.troubled[:0]
	for item, load := range r.loads {
		isPierced := int32(item) >= r.numEdges() && load > 0
		if isPierced || int(load) > r.maxLoad || r.ByLoad && load > 0 && int(load) >= min(r.worst, r.best.score) {
			r.troubled = append(r.troubled, int32(item))
		}
	}
}

// priceCrossings has each crossing cost 1, which its two edges share.
func (r *run) priceCrossings(h heat, done float64) {
	const coldest = 0.12
	hottest := max(float64(h), 2*coldest)
	r.temperature = hottest * math.Pow(coldest/hottest, done)
	r.dotPrice = perFault * (1 + 10*done)
	for load := range r.prices {
		r.prices[load] = 0.5
		if load >= r.maxLoad {
			r.prices[load] += perFault
		}
	}
}

// priceLoads has an edge cost a power of its load. That rises in the course of a run: at first all crossings count,
// which untangles the drawing, and in the end only those of the worst edges. One more of those costs about 1.
func (r *run) priceLoads(h heat, done float64) {
	// These were tuned on the contest's examples, and on instances with a planted drawing.
	const (
		// The exponent of the price of a crossing, and the price of an edge through a vertex, rise from first to last.
		firstPower, lastPower = 1.5, 5
		firstDot, lastDot     = 2.0, 20.0
		// The temperature falls from hotPerLoad for each crossing of the worst edges.
		hotPerLoad = 0.375
		coldest    = 0.12
		// A run from the leader skips this share of the way, and weights are used from another on.
		skipped  = 0.5
		weighted = 0.3
	)
	way := done
	if h == fromLeader {
		way = skipped + (1-skipped)*done
	}
	high := r.highLoad()
	hottest := max(hotPerLoad*float64(h)*high, coldest)
	r.temperature = hottest * math.Pow(coldest/hottest, done)
	r.dotPrice = firstDot * math.Pow(lastDot/firstDot, way)
	power := firstPower + (lastPower-firstPower)*way
	// A load far beyond the worst is out of the question at any of these prices.
	known := min(4*r.worst+16, len(r.prices))
	for load := range known {
		r.prices[load] = math.Pow((float64(load)+0.5)/high, power)
	}
	for load := known; load < len(r.prices); load++ {
		r.prices[load] = r.prices[known-1]
	}
	if way > weighted {
		r.reweigh()
	}
}

// reweigh makes the edges dearer that stand in the way of a new record, until they give way. That wears off again.
func (r *run) reweigh() {
	const (
		rise = 0.2
		kept = 0.98
	)
	record := int32(min(r.worst, r.best.score))
	for e, load := range r.loads[:r.numEdges()] {
		r.weights[e] = 1 + (r.weights[e]-1)*kept
		if load >= record {
			r.weights[e] += rise
		}
	}
}

// highLoad returns about the load of the worst edges, but for a few.
func (r *run) highLoad() float64 {
	const oneIn = 50
	few := 1 + r.numEdges()/oneIn
	for load := r.worst; load > 0; load-- {
		if r.byLoad[load] >= few {
			return float64(load) + 1 - float64(few)/float64(r.byLoad[load])
		}
		few -= r.byLoad[load]
	}
	return 1
}
