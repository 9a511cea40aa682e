package export_test

import (
	"context"
	"fmt"
	"io"
	"reflect"
	"runtime"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/geom/encoding/planarization"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
	summary "github.com/kqdraw/kqdraw/render/report"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/plan"
	"github.com/kqdraw/kqdraw/samples"
)

// This package sees all the others, so here each public function gets every mix of awkward arguments.
func TestNoPublicFunctionPanics(t *testing.T) {
	good, broken := samples.Hexagons(1, 1), &geom.Drawing{Edges: []geom.Edge{{Source: 3, Target: -1}}}
	report := Must(arrangement.Check(t.Context(), good))
	result := Must(route.Reroute(t.Context(), good, route.Options{}))
	findings := Must(
		summary.Check(t.Context(), summary.Source{File: &encoding.File{Drawing: good}}, summary.Options{Classes: true}))
	awkward := []any{
		t.Context(), io.Discard, good, broken, &geom.Drawing{}, report, result,
		&route.Result{}, "svg", "json", render.SVG,
		[]int{-1, 99}, [][]int{{}}, [][]int{{-1, 99}}, render.Scene{Drawing: broken},
		render.Scene{Drawing: good, Result: &route.Result{}},
		&geom.Planarization{}, route.DrawOptions{Planarization: &geom.Planarization{}},
		route.TidyOptions{Pinned: []int{-1}},
		render.Scene{Drawing: good, Pointers: []render.Pointer{{Vertices: []int{99}}}}, "planarization",
		route.Options{K: -1}, route.Options{Pins: []route.Pin{{U: -1, V: 99}}}, func(p geom.Point) geom.Point {
			return p
		},
	}
	functions := map[string]reflect.Value{}
	for _, f := range []any{
		geom.Rat, geom.FromOrb, arrangement.Check, arrangement.Build, arrangement.Decimal, arrangement.PlanarBound,
		route.DropLoopsAndRepeats, route.Gons, route.Regions, route.Repair, route.Reroute, route.Untangle,
		class.New, class.Parse, legible.Blots, route.Tidy, route.Draw, route.ToClasses,
		route.Offers, samples.Graph, planarization.Encode,
		render.LabelSizes, render.NamedStyle, render.New, render.Steps, render.WindowOn,
		export.Write, auto.Formats()[0].Encode, auto.Formats()[3].Encode,
	} {
		functions[runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Name()] = reflect.ValueOf(f)
	}
	functions["Quasi"] = reflect.ValueOf(func(d *geom.Drawing, q int) {
		_, _ = route.Quasi(t.Context(), d, route.QuasiOptions{Q: q, Budget: 1000})
	})
	owners := []any{
		(*geom.Drawing)(nil), broken, good, report, Must(arrangement.Build(t.Context(), good)), &route.Result{},
		plan.New(nil), plan.New(result.Plan.Map),
		Must(route.Reroute(t.Context(), good, route.Options{})).Plan, &plan.Gon{},
		(*render.Style)(nil), class.Class{}, Must(class.New(t.Context(), good, class.Options{})),
		findings, &summary.Work{},
	}
	for i, owner := range owners {
		for method, f := range reflect.ValueOf(owner).Methods() {
			functions[fmt.Sprintf("%T %d: %s", owner, i, method.Name)] = f
		}
	}
	for name, f := range functions {
		for _, arguments := range mixes(f.Type(), awkward) {
			func() {
				defer func() {
					if cause := recover(); cause != nil {
						t.Errorf("%s%.200v: %v", name, fmt.Sprint(arguments), cause)
					}
				}()
				f.Call(arguments)
			}()
		}
	}
}

func mixes(f reflect.Type, awkward []any) [][]reflect.Value {
	all := [][]reflect.Value{nil}
	for i := range f.NumIn() {
		kind := f.In(i)
		if f.IsVariadic() && i == f.NumIn()-1 {
			kind = kind.Elem()
		}
		var choices []reflect.Value
		if kind.Kind() != reflect.Func && kind != reflect.TypeFor[context.Context]() &&
			kind != reflect.TypeFor[io.Writer]() {
			choices = append(choices, reflect.Zero(kind))
		}
		for _, value := range awkward {
			if reflect.TypeOf(value).AssignableTo(kind) {
				choices = append(choices, reflect.ValueOf(value))
			}
		}
		if reflect.Zero(kind).CanInt() {
			choices = append(choices, reflect.ValueOf(-1).Convert(kind), reflect.ValueOf(9999).Convert(kind))
		}
		var longer [][]reflect.Value
		for _, before := range all {
			for _, choice := range choices {
				longer = append(longer, append(before[:i:i], choice))
			}
		}
		all = longer
	}
	return all
}
