package live

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
)

// request is an export as the page asks for it, by the names of the command's flags.
type request struct{ url.Values }

// ownFormat stands for the user's own file with the changes.
const ownFormat = "own"

func (r request) options() (opts render.Options, flags []string, err error) {
	if width := r.Get("width"); width != "" && export.IsFigure(r.Get("to")) {
		cm, err := strconv.ParseFloat(width, 64)
		if err != nil || !(cm >= 1) {
			return opts, nil, errors.New("the width must be a number of centimetres, from 1 on")
		}
		opts.Width, flags = render.Length(cm)*render.Centimetre, []string{"--width", fmt.Sprint(cm, "cm")}
	}
	if name := r.Get("style"); name != "" && export.IsFigure(r.Get("to")) {
		style, isKnown := render.NamedStyle(name)
		if !isKnown {
			return opts, nil, fmt.Errorf("there is no style %q", name)
		}
		opts.Style = style
		flags = append(flags, "--style", name)
	}
	if r.Has("ids") {
		opts.Labels = render.IDs
		flags = append(flags, "--labels", "ids")
	}
	if r.Has("curves") {
		opts.Curves = true
		flags = append(flags, "--curves")
	}
	return opts, flags, nil
}

// fileName returns the name of an export, which is never the name of the user's file.
func (v *version) fileName(format string) string {
	if v.data == nil {
		return "drawing." + format
	}
	return strings.TrimSuffix(filepath.Base(v.Path), filepath.Ext(v.Path)) + "-kqdraw." + format
}

// export returns a file, as the command of [version.commandLine] would write it.
func (v *version) export(ctx context.Context, r request) (job.File, error) {
	format := r.Get("to")
	if format == ownFormat {
		return v.giveBack(ctx)
	}
	opts, _, err := r.options()
	if err != nil {
		return job.File{}, err
	}
	scene := render.Scene{Drawing: v.drawing}
	if v.record != nil && !v.byHand {
		scene = v.record.Scene(false)
	}
	// The command puts a figure from Ipe back where it was, unless it comes through a pipe.
	isPiped := len(v.commands) > 1 || v.byHand
	opts.KeepCoordinates = format == "ipe" && v.Format == "ipe" && opts.Width == 0 && !isPiped
	return job.Export(ctx, format, opts, scene)
}

// commandLine returns the command that gives an export, for a POSIX shell.
func (v *version) commandLine(r request) (string, error) {
	_, flags, err := r.options()
	commands := slices.Clone(v.commands)
	input := append([]string{v.Path}, v.readingFlags()...)
	note := ""
	format := r.Get("to")
	switch {
	case format == ownFormat && (v.byHand || len(commands) != 1):
		return "# No single command gives this file.", nil
	case format == ownFormat:
		format = v.OwnFormat()
		flags = []string{"--keep"}
	case v.byHand || len(v.Drawing.Vertices) == 0:
		commands = nil
		input = []string{v.fileName("json")}
		note = "# No command gives this drawing, so download it as json first.\n"
	}
	if len(commands) == 0 {
		commands = [][]string{{"render"}}
	}
	var stages []string
	for i, command := range commands {
		output := []string{"-o", "-"}
		if i == len(commands)-1 {
			output = append(flags, "-o", v.fileName(format))
		}
		words := slices.Concat([]string{"kqdraw"}, command[:1], input, command[1:], output)
		for j, word := range words {
			if !regexp.MustCompile(`^[\w./:,=+-]+$`).MatchString(word) {
				words[j] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
			}
		}
		stages = append(stages, strings.Join(words, " "))
		input = []string{"-"}
	}
	return note + strings.Join(stages, " | "), err
}

func (o *origin) readingFlags() (flags []string) {
	add := func(flag string, value any) {
		if text := fmt.Sprint(value); text != "" && text != "0" {
			flags = append(flags, "--"+flag, text)
		}
	}
	r := o.reading
	add("from", r.From)
	add("charset", r.Charset)
	add("tolerance", r.Tolerance)
	add("snap", r.Snap)
	add("page", r.Page)
	add("picture", r.Picture)
	add("view", r.View)
	if r.TeX != nil {
		add("engine", r.TeX.Engine)
		add("preamble", r.TeX.Preamble)
	}
	add("layers", strings.Join(r.Layers, ","))
	add("separator", r.Table.Separator)
	if columns := r.Table.Columns; columns != [2]int{} {
		add("columns", fmt.Sprint(columns[0], ",", columns[1]))
	}
	if r.Table.Heading != nil {
		flags = append(flags, fmt.Sprint("--heading=", *r.Table.Heading))
	}
	if r.Repeats {
		flags = append(flags, "--drop-loops-and-repeats")
	}
	return append(flags, o.overrulingFlags()...)
}

func (o *origin) overrulingFlags() (flags []string) {
	r := o.reading
	for i, selectors := range [][]encoding.Selector{r.Ignore, r.Vertices, r.Edges} {
		for _, selector := range selectors {
			flags = append(flags, []string{"--ignore", "--vertex", "--edge"}[i], selector.String())
		}
	}
	for i, places := range [][]geom.Point{r.Through, r.Behind} {
		for _, at := range places {
			flags = append(flags, []string{"--through", "--behind"}[i], encoding.Selector{At: &at}.String())
		}
	}
	for _, box := range r.Figures {
		flags = append(flags, "--figure", encoding.Selector{Within: &box}.String())
	}
	return flags
}

// steps returns the proof as a page: for the last work, or else for rerouting the present drawing.
func (v *version) steps(ctx context.Context) ([]byte, error) {
	record := v.record
	if record == nil || record.Placed {
		var err error
		record, err = v.work(ctx, "reroute", nil)
		if err != nil {
			return nil, err
		}
	}
	scenes, err := render.Steps(ctx, record.Result)
	if err != nil {
		return nil, err
	}
	page, err := job.Export(ctx, "html", render.Options{}, scenes...)
	return page.Data, err
}
