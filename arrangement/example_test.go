package arrangement_test

import (
	"context"
	"fmt"
	"log"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/samples"
)

func ExampleCheck() {
	ctx := context.Background()
	report, err := arrangement.Check(ctx, samples.Convex(6))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Simple(), report.NumCrossings(), report.MaxCrossingsPerEdge())
	fmt.Println(report.MaxPairwise(ctx, 0))
	// Output:
	// true 15 4
	// [3 7 12] true <nil>
}

func ExampleBuild() {
	// The three diagonals meet in one point.
	plane, err := arrangement.Build(context.Background(), samples.Hexagons(1, 1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plane.NumNodes(), plane.NumSegments(), plane.NumFaces())
	// Output: 7 12 7
}
