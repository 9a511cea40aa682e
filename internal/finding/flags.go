package finding

import (
	"fmt"
	"slices"
)

// This file has the command's words for remedies. They stand here, below the readers, since the library's own errors
// and doubts are promised to hold them.

// LimitFlags has the flag for each value of [RaiseLimit].
var LimitFlags = map[string]string{
	"FileSize":   "max-file-size",
	"Depth":      "max-depth",
	"Digits":     "max-digits",
	"Exponent":   "max-exponent",
	"Pieces":     "max-pieces",
	"Inflated":   "max-inflated",
	"Points":     "max-points",
	"TeXSeconds": "max-tex-seconds",
	"TeXOutput":  "max-tex-output",
	"Crossings":  "max-crossings",
}

// Flag returns what a user of the command types for a remedy that is an option.
func (r Remedy) Flag() string {
	switch {
	case r.Option == RaiseLimit:
		return "--" + LimitFlags[r.Value]
	case r.Option == NoHeading:
		return "--heading=false"
	case r.Option == RepairFirst:
		return "--repair"
	case r.At != nil:
		return fmt.Sprintf("--%s at=%v,%v", r.Option, r.At.X, r.At.Y)
	case r.Value != "":
		return fmt.Sprintf("--%s %s", r.Option, r.Value)
	}
	return "--" + string(r.Option)
}

// try returns what a user of the command can try against a doubt.
func (r Remedy) try() string {
	switch r.Option {
	case Snap:
		return "--snap with the distance up to which a line goes through a vertex"
	case From:
		return "--from with the name of the format, which says that the file is meant as it stands"
	case Each:
		return "--each, which looks for the pictures of graphs on the page"
	case Split:
		return "--figure box=X0,Y0,X1,Y1 for each picture; without --each and --picture a page is one drawing"
	case Merge:
		return "--figure box=X0,Y0,X1,Y1 round both"
	case FlattenAnnotations:
		return "qpdf --flatten-annotations=all, which makes annotations a part of the page"
	case MendSource:
		return "again when TeX has no error there"
	case RouteWithGraphviz:
		return "neato -n2 -Tdot, and check what that writes"
	}
	return r.Flag()
}

// Error returns the finding as the command prints it: where, what, and the flags that may help.
func (f *Finding) Error() string {
	what, remedies := f.What, f.Remedies
	if f.Kind == Ambiguous {
		one, other := remedies[0], remedies[1]
		what = fmt.Sprintf("this may be %s (%s) or %s (%s); say which",
			one.Reading, one.Flag(), other.Reading, other.Flag())
		remedies = remedies[2:]
	}
	for _, r := range remedies {
		what += f.advice(r)
	}
	return f.where() + what
}

// usualAdvice has the words that follow a finding for an option, with %s for its flag.
var usualAdvice = map[Option]string{
	RaiseLimit:   " (%s raises it)",
	ListWarnings: " (%s lists them)",
	Columns:      "; %s takes the first",
	DropRepeats:  "; %s drops it",
	Engine:       "; try %s",
	Preamble:     "; if it needs the packages and macros of a paper, %s names that",
	Each:         "; %s lists them",
	Vertex:       "; %s says what does",
	Budget:       "; %s raises it",
	Keep:         "; %s gives your own file back with just the changes",
	AsPinned:     "\n%s draws them all the same, with the fault marked",
	RepairFirst:  "\n%s makes a drawing simple first",
}

// advice returns the words that follow the finding for one of its remedies, with the punctuation before them.
func (f *Finding) advice(r Remedy) string {
	switch {
	case f.Kind == Miss:
		return f.searchAdvice(r)
	case r.Option == Charset:
		return f.charsetAdvice(r)
	case r.Option == Draw:
		return f.drawAdvice()
	case r.Option == Each && f.Kind == Warning:
		return "; --picture picks one, and --each takes all"
	case r.Option == Repair:
		return "\nkqdraw repair makes a drawing simple"
	case r.Option == DropRepeats && f.Kind == Refusal:
		return "\n" + r.Flag() + " drops loops and repeated edges"
	}
	if format, isKnown := usualAdvice[r.Option]; isKnown {
		return fmt.Sprintf(format, r.Flag())
	}
	return ""
}

// searchAdvice makes one sentence of the remedies of a miss, which come in the order of these cases.
func (f *Finding) searchAdvice(r Remedy) string {
	hasSeed := slices.Contains(f.Remedies, Remedy{Option: Seed})
	switch {
	case r.Option == WriteBest && hasSeed:
		return "; --write-best writes the best that it found"
	case r.Option == WriteBest:
		return "; --write-best writes the best that it reached"
	case r.Option == Seed:
		return ", and another --seed"
	case hasSeed:
		return " or a greater --budget may do better"
	}
	return "; a greater --budget may do better"
}

func (f *Finding) charsetAdvice(r Remedy) string {
	switch {
	case f.Kind == Lossy:
		return "; --charset names another"
	case r.Value != "":
		return "; name it, as in " + r.Flag()
	}
	return "; if the file is not in Windows-1252, name its encoding with --charset"
}

func (f *Finding) drawAdvice() string {
	switch f.Kind {
	case Unknown:
		return "; if this is a graph without coordinates, kqdraw draw finds a drawing of it"
	case Unplaced:
		return "; kqdraw draw finds a drawing of it"
	}
	return ": kqdraw draw finds one, or lay it out first, with neato -Tdot or yEd"
}
