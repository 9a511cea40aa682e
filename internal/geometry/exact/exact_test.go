package exact_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/kqdraw/kqdraw/internal/geometry/exact"
	"github.com/kqdraw/kqdraw/internal/testkit"
)

// worstCase returns four points as doubles, and as true values that are half a unit in the last
// place off. Just above a power of two that is the greatest relative error.
func worstCase(seed int) (near [8]float64, exactly [8]*big.Rat) {
	rng := testkit.Seeded(seed)
	for point := 0; point < 8; point += 4 {
		for axis := range 2 {
			base := float64(rng.IntN(2)) * math.Ldexp(1, 20+rng.IntN(20))
			near[point+axis], near[point+2+axis] = base+1, base+1+float64(rng.IntN(3))*math.Ldexp(1, -rng.IntN(12))
		}
	}
	for i, f := range near {
		half := (math.Nextafter(f, math.Inf(1)) - f) / 2 * float64(2*rng.IntN(2)-1)
		exactly[i] = new(big.Rat).Add(new(big.Rat).SetFloat64(f), new(big.Rat).SetFloat64(half))
	}
	return near, exactly
}

func cross(p [8]*big.Rat) *big.Rat {
	product := func(i, j int) *big.Rat {
		return new(big.Rat).Mul(new(big.Rat).Sub(p[i+2], p[i]), new(big.Rat).Sub(p[j+2], p[j]))
	}
	return new(big.Rat).Sub(product(0, 5), product(1, 4))
}

// The derivation doubles its bound, so no error may pass half of it.
func TestTheBoundOfCrossHoldsWithItsMargin(t *testing.T) {
	worst := 0.0
	for seed := range 5000 {
		p, exactly := worstCase(seed)
		det, bound := exact.Cross(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7])
		off, _ := new(big.Rat).Sub(cross(exactly), new(big.Rat).SetFloat64(det)).Float64()
		worst = max(worst, math.Abs(off)/bound)
	}
	if worst > 0.5 || worst < 0.05 {
		t.Errorf("the worst error is %g of the bound", worst)
	}
}
