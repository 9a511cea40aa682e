package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/notation/tex"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/render"
)

// figureFlags steer the figures among the outputs.
type figureFlags struct {
	width, fontSize, labels, crop string
	markNames, highlights         []string
	style                         styleFlag
	bundle                        int
	flags                         *pflag.FlagSet
	// parse makes these of the flags above.
	figure render.Options
	marks  render.Mark
}

// markNames are in the order of the marks' bits.
var markNames = []string{
	"crossings", "violations", "old", "bundles", "gons", "discs", "f", "hooks", "roles", "H", "K", "gaps",
	"names", "cycles",
}

func (f *figureFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.width, "width", "", "the `width` of a figure, in cm, mm, in or pt (default 8cm)")
	flags.BoolVar(&f.figure.KeepCoordinates, "keep-coordinates", false,
		"take the drawing's units as points, instead of fitting it to a width")
	flags.BoolVar(&f.figure.Curves, "curves", false, "draw curved edges as splines of a few pieces, not as polylines")
	flags.StringVar(&f.fontSize, "font-size", "", "the `size` of labels (default that of the style, or 9pt)")
	flags.Var(&f.style, "style", "take the look of `WHAT`: "+strings.Join(render.StyleNames(), ", ")+
		", a CSS file or a picture; may repeat")
	f.flags = flags
	flags.Float64Var(&f.figure.DPI, "dpi", 300, "the resolution of a PNG")
	flags.StringVar(&f.labels, "labels", "own", "`which` labels to set: own, ids or none")
	flags.StringSliceVar(&f.markNames, "mark", nil, "point out these `things`: "+strings.Join(markNames, ", "))
	flags.StringArrayVar(&f.highlights, "highlight", nil, "set off the edge `U,V`; may repeat")
	flags.StringVar(&f.crop, "crop", "", "show only the window `X0,Y0,X1,Y1`, in the drawing's units")
	flags.IntVar(&f.bundle, "crop-bundle", 0, "show only bundle number `N`, from 1")
}

func (f *figureFlags) parse() (err error) {
	f.figure.Style = f.style.read
	f.figure.Width, err = length("--width", f.width)
	if err != nil {
		return err
	}
	f.figure.FontSize, err = length("--font-size", f.fontSize)
	if err != nil {
		return err
	}
	labels := slices.Index([]string{"own", "none", "ids"}, f.labels)
	f.figure.Labels = render.Labels(labels)
	if labels < 0 {
		return fmt.Errorf("--labels %s: say own, ids or none", f.labels)
	}
	for _, name := range f.markNames {
		i := slices.IndexFunc(markNames, func(known string) bool {
			return strings.EqualFold(known, strings.TrimSpace(name))
		})
		if i < 0 {
			return fmt.Errorf("--mark %s: the marks are %s", name, words.List(markNames))
		}
		f.marks |= 1 << i
	}
	if epoch := os.Getenv("SOURCE_DATE_EPOCH"); epoch != "" {
		seconds, err := strconv.ParseInt(epoch, 10, 38)
		f.figure.Date = time.Unix(seconds, 0)
		if err != nil {
			return fmt.Errorf("SOURCE_DATE_EPOCH is %q, not a number of seconds", epoch)
		}
	}
	return f.parseWindow()
}

func length(flag, text string) (render.Length, error) {
	if text == "" {
		return 0, nil
	}
	units := map[string]render.Length{
		"cm": render.Centimetre, "mm": render.Millimetre, "in": render.Inch, "pt": render.Point,
	}
	if m := regexp.MustCompile(`^([\d.]+) ?(cm|mm|in|pt)$`).FindStringSubmatch(strings.ToLower(text)); m != nil {
		if n, err := strconv.ParseFloat(m[1], 64); err == nil && n > 0 {
			return render.Length(n) * units[m[2]], nil
		}
	}
	return 0, fmt.Errorf("%s %s: give a length with its unit, such as 8.5cm, 85mm, 3.3in or 240pt", flag, text)
}

func (f *figureFlags) parseWindow() error {
	if f.crop == "" {
		return nil
	}
	if f.bundle != 0 {
		return errors.New("give --crop or --crop-bundle, not both")
	}
	var n []geom.Num
	for part := range strings.SplitSeq(f.crop, ",") {
		if number, err := geom.ParseNum(strings.TrimSpace(part)); err == nil {
			n = append(n, number)
		}
	}
	if len(n) != 4 || strings.Count(f.crop, ",") != 3 {
		return fmt.Errorf("--crop %s: give four numbers, X0,Y0,X1,Y1", f.crop)
	}
	f.figure.Window = &[2]geom.Point{{X: n[0], Y: n[1]}, {X: n[2], Y: n[3]}}
	return nil
}

// options returns the options of a figure, and gives its scenes the marks and edges that were asked for.
func (f *figureFlags) options(ctx context.Context, scenes []render.Scene) (render.Options, error) {
	opts := f.figure
	last := &scenes[len(scenes)-1]
	last.Marks |= f.marks
	for _, text := range f.highlights {
		ends, err := vertices(last.Drawing, "--highlight", text, 2)
		if err != nil {
			return opts, err
		}
		e := slices.IndexFunc(last.Drawing.Edges, func(e geom.Edge) bool {
			return e.Source == ends[0] && e.Target == ends[1] || e.Source == ends[1] && e.Target == ends[0]
		})
		if e < 0 {
			return opts, fmt.Errorf("--highlight %s: there is no such edge", text)
		}
		for i := range scenes {
			scenes[i].Chosen = append(slices.Clip(scenes[i].Chosen), e)
		}
	}
	if f.bundle == 0 {
		return opts, nil
	}
	original := last.Drawing
	if last.Result != nil {
		original = last.Result.Input
	}
	report, err := arrangement.Check(ctx, original)
	if err != nil {
		return opts, err
	}
	bundles := report.Bundles(max(2, report.MaxCrossingsPerEdge()))
	if f.bundle < 1 || f.bundle > len(bundles) {
		return opts, fmt.Errorf("--crop-bundle %d: the drawing has %s", f.bundle, words.Count(len(bundles), "bundle"))
	}
	opts.Window = render.WindowOn(bundles[f.bundle-1], original, last.Drawing)
	return opts, nil
}

// vertices finds count ids with commas between them. An id may hold commas itself.
func vertices(d *geom.Drawing, flag, text string, count int) ([]int, error) {
	// A vertex also answers to its label with the commands spelled out, such as textbfroot.
	names := make([]string, 2*len(d.Vertices))
	for v, vertex := range d.Vertices {
		a := vertex.Attrs.Get()
		names[v], names[len(d.Vertices)+v] = vertex.ID, cmp.Or(tex.Spelled(cmp.Or(a.TeX, a.Label)), vertex.ID)
	}
	var split func(rest string, count int) []int
	split = func(rest string, count int) []int {
		for i, name := range names {
			v := i % len(d.Vertices)
			if count == 1 && rest == name {
				return []int{v}
			}
			if after, ok := strings.CutPrefix(rest, name+","); ok && count > 1 {
				if others := split(after, count-1); others != nil {
					return append([]int{v}, others...)
				}
			}
		}
		return nil
	}
	if found := split(text, count); found != nil {
		return found, nil
	}
	if ids := strings.Split(text, ","); len(ids) == count {
		unknown := slices.IndexFunc(ids, func(id string) bool { return split(id, 1) == nil })
		return nil, fmt.Errorf("%s %s: there is no vertex %q", flag, text, ids[unknown])
	}
	return nil, fmt.Errorf("%s %s: give %d vertex ids with commas between them", flag, text, count)
}

// vertexLists finds the vertices of some lists, each one id or several with commas between them.
func vertexLists(d *geom.Drawing, flag string, lists []string) (all []int, err error) {
	for _, list := range lists {
		found, err := vertices(d, flag, list, 1)
		if err != nil {
			found, err = vertices(d, flag, list, strings.Count(list, ",")+1)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}
