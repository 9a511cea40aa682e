package render_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func ExampleNew() {
	ctx := context.Background()
	result, err := route.Reroute(ctx, samples.Hexagons(2, 1), route.Options{})
	if err != nil {
		log.Fatal(err)
	}
	scene := render.Scene{Drawing: result.Drawing, Result: result, Marks: render.Old | render.Pivots}
	figure, err := render.New(ctx, render.SVG, render.Options{Width: 6 * render.Centimetre}, scene)
	if err != nil {
		log.Fatal(err)
	}
	var svg strings.Builder
	if err := figure.Write(&svg); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(svg.String(), `class="edge changed"`), figure.Warnings())
	// Output: 2 []
}
