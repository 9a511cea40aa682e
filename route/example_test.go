package route_test

import (
	"context"
	"fmt"
	"log"

	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/plan"
	"github.com/kqdraw/kqdraw/samples"
)

func ExampleReroute() {
	home, _ := samples.Get("home")
	result, err := route.Reroute(context.Background(), home.Drawing, route.Options{Pins: home.Pins})
	if err != nil {
		log.Fatal(err)
	}
	for _, change := range result.Changes {
		fmt.Println(result.Drawing.EdgeName(change.Edge), change.Why)
	}
	// Output:
	// u–v critical
	// v–w safe
}

func ExampleRepair() {
	faulty, _ := samples.Get("faulty")
	result, err := route.Repair(context.Background(), faulty.Drawing)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Before.Violations()), result.After.Simple())
	// Output: 5 true
}

// The choice of f and g can be made, and looked at, without drawing a curve.
func ExampleGons() {
	ctx := context.Background()
	gons, err := route.Gons(ctx, samples.Hexagons(2, 1), 0)
	if err != nil {
		log.Fatal(err)
	}
	p := plan.New(gons)
	fmt.Println(p.Match(ctx))
	fmt.Println(p.Smooth(ctx))
	fmt.Println(p.ChooseSides(), p.F(0) != p.F(1), len(p.ConflictGraph().Arcs))
	// Output:
	// <nil>
	// 0 <nil>
	// <nil> true 10
}
