package decide

import (
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

var (
	IndependentParts = independentParts
	EulerBound       = eulerBound
)

func Fold(block *geom.Drawing) (*geom.Drawing, func(*topo.Map) *topo.Map) {
	folded, f := fold(block)
	return folded, f.unfold
}
