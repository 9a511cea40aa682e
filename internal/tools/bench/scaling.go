//go:build unix

package main

import (
	"cmp"
	"slices"
	"strings"
)

// growth is a command to run at two sizes. Its first argument is the input, in some format.
type growth struct {
	workload
	format, command string
}

func growths() []growth {
	sparse, medium := compared[0], workload{"sparse", 100_000}
	list := []growth{{sparse, "json", "check"}, {sparse, "json", "reroute -o out.json"}}
	for _, name := range []string{"star", "six stars", "one face", "bends"} {
		shape := workload{name, 100_000}
		list = append(list, growth{shape, "json", "check"}, growth{shape, "json", "reroute -o out.json"})
	}
	list = append(list, growth{workload{"grazed", 100_000}, "json", "repair -o out.json"},
		growth{medium, "json", "check --classes --budget 1"}, growth{medium, "json", "check --legible"},
		growth{workload{"sparse", 10_000}, "json", "tidy -o out.json"}, growth{
			workload{"planar", 50_000}, "json", "draw -o out.json",
		})
	for _, format := range strings.Fields("geg dot graphml gml geojson ipe svg pdf") {
		list = append(list, growth{medium, format, "check"})
	}
	for _, format := range strings.Fields("ipe svg") {
		list = append(list, growth{workload{"sparse", 30_000}, "drawn." + format, "check"})
	}
	for _, format := range strings.Fields("geg dot graphml gml geojson planarization") {
		list = append(list, growth{medium, "json", "convert -o out." + format})
	}
	for _, format := range strings.Fields("svg pdf png tikz ipe html") {
		command := "render --labels ids --mark crossings,bundles,gons,f -o out." + format
		list = append(list, growth{workload{"sparse", 30_000}, "json", command})
	}
	return list
}

func (b *bench) scaling() error {
	b.heading("Ten times the size", "Workload", "Read from", "Command", "Whole", "Time grows by", "Memory grows by")
	for _, g := range growths() {
		g.workload = b.shrunk(g.workload)
		tenth, errTenth := b.grown(g, g.size/10)
		whole, errWhole := b.grown(g, g.size)
		if err := cmp.Or(errTenth, errWhole); err != nil {
			return err
		}
		r, err := b.race(tenth, whole)
		if err != nil {
			return err
		}
		b.printf("| %s, %d | %s | `%s` | %v | %.1f | %.1f |\n", g.name, g.size, g.format, g.command, r[1],
			r[1].seconds/r[0].seconds, r[1].megabytes/r[0].megabytes)
	}
	return nil
}

// release runs some commands in turn with those of an earlier release.
func (b *bench) release() error {
	if b.older == "" {
		return nil
	}
	b.heading("Against an earlier release", "Workload", "Read from", "Command",
		"Now", "Share of the time", "Of the memory")
	list := []growth{{workload{"planar", 5000}, "json", "draw -o out.json"}}
	for _, format := range strings.Fields("dot graphml ipe svg") {
		list = append(list, growth{workload{"sparse", 100_000}, format, "check"})
	}
	for _, g := range list {
		g.workload = b.shrunk(g.workload)
		now, err := b.grown(g, g.size)
		if err != nil {
			return err
		}
		r, err := b.race(now, append(command{b.older}, now[1:]...))
		if err != nil {
			return err
		}
		b.printf("| %s, %d | %s | `%s` | %v | %.2f | %.2f |\n", g.name, g.size, g.format, g.command, r[0],
			r[0].seconds/r[1].seconds, r[0].megabytes/r[1].megabytes)
	}
	return nil
}

// grown makes the input at a size, and returns the command.
func (b *bench) grown(g growth, size int) (command, error) {
	stem, err := b.write(workload{g.name, size})
	input := stem + "." + g.format
	if err == nil && g.format != "json" {
		_, err = b.kqdraw("convert", stem+".json", "-o", input, "--width", "480cm").once()
	}
	if err == nil && strings.HasPrefix(g.format, "drawn") { // Without our tags, the graph must be recognised.
		_, err = command{"sed", "-E", "-i.tagged", `s/ (custom|class|creator|data-[a-z]+)="[^"]*"//g`, input}.once()
	}
	words := strings.Fields(strings.ReplaceAll(g.command, "out.", b.path("out.")))
	return b.kqdraw(slices.Insert(words, 1, input)...), err
}
