// Package sheet is the style sheets of figures: a small part of CSS, with the elements of a drawing.
//
//	text ─► Parse ─► Sheet ─┐
//	text ─► Parse ─► Sheet ─┴─► Cascade ─► the Look of each element, and warnings of what had no effect
package sheet

import (
	"embed"
	"fmt"
	"sync"

	"github.com/andybalholm/cascadia"
)

// Sheet is a list of rules.
type Sheet struct {
	// Name stands in messages, and Text is the CSS.
	Name, Text string
	// IsGeneral says that it was not written for one figure, so that a rule may well have no effect.
	IsGeneral bool
	rules     []*rule
}

type rule struct {
	selectors    []*selector
	declarations []*declaration
}

type selector struct {
	cascadia.Sel
	text string
	line int
}

type declaration struct {
	name        string
	line        int
	isImportant bool
	// set gives a look the value. It is nil if the property is not known.
	set func(*Look)
}

// Error says where a sheet is malformed.
type Error struct {
	Name  string
	Line  int
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("%s: line %d: %s", e.Name, e.Line, e.Cause) }

//go:embed builtin/*.css
var builtin embed.FS

// Names returns those of the sheets that are built in.
func Names() []string { return []string{"default", "lipics", "lncs", "print", "slides"} }

// Builtin returns the sheet with one of the [Names], or nil.
func Builtin(name string) *Sheet {
	if name == "default" {
		return defaultSheet()
	}
	return load(name)
}

var defaultSheet = sync.OnceValue(func() *Sheet { return load("default") })

func load(name string) *Sheet {
	text, err := builtin.ReadFile("builtin/" + name + ".css")
	if err != nil {
		return nil
	}
	s, _ := Parse(name, string(text)) // A test parses each.
	s.IsGeneral = true
	return s
}
