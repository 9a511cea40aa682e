package sheet

import (
	"image/color"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// The elements of a figure. A label lies within what it names. A mark is anything else that kqdraw points out.
const (
	Vertex = "vertex"
	Edge   = "edge"
	Label  = "label"
	Note   = "note"
	Region = "region"
	Mark   = "mark"
)

// The shapes of a vertex, and the places of a label. None is one of both.
const (
	Circle   = "circle"
	Square   = "square"
	Diamond  = "diamond"
	Triangle = "triangle"
	Outside  = "outside"
	Inside   = "inside"
	None     = "none"
)

// Look is how an element is painted. A colour that is zero is not painted. Lengths are in points.
type Look struct {
	Fill, Stroke color.RGBA
	Width        float64
	Dashes       []float64
	// Shape and Size, which is the width, are those of a vertex. A size of 0 is left to the figure.
	Shape string
	Size  float64
	// Label is the place of the element's label.
	Label string
	// Color and FontSize are those of text. Zero leaves them to the figure.
	Color    color.RGBA
	FontSize float64
	// Padding is how far a region reaches beyond its outline.
	Padding float64
	IsGrey  bool

	// Origins says what has set each property, by its name.
	Origins map[string]Origin
	// Classes has those of the element's classes that a sheet other than the default one has a rule for.
	Classes []string
}

// Origin is the rule that a value comes from.
type Origin struct {
	// IsSpecific says that it chose the element by more than its kind, and so overrules what that brings itself.
	IsSpecific bool
	// IsChosen says that it is not of the default sheet.
	IsChosen bool
}

// property is a thing that a rule can set.
type property struct {
	// elements are those on which it has an effect.
	elements []string
	// wants describes its values, and read returns what sets one.
	wants string
	read  func(value string) (set func(*Look), ok bool)
}

var (
	painted  = []string{Vertex, Edge, Region, Mark}
	lettered = []string{Vertex, Edge, Region, Label, Note}
)

const (
	aColour = "a colour, such as black, #0072b2 or none"
	aLength = "a length with its unit, such as 2pt or 0.5mm, of up to 200pt"
	// longest bounds a length, in points.
	longest = 200
)

var properties = map[string]property{
	"fill": {
		[]string{Vertex, Region, Mark, Label, Note}, aColour,
		into(paint, func(l *Look) *color.RGBA { return &l.Fill }),
	},
	"stroke":       {painted, aColour, into(paint, func(l *Look) *color.RGBA { return &l.Stroke })},
	"stroke-width": {painted, aLength, into(length, func(l *Look) *float64 { return &l.Width })},
	"stroke-dasharray": {
		painted, "none, or lengths such as 3pt 2pt", into(dashes, func(l *Look) *[]float64 { return &l.Dashes }),
	},
	"shape": {
		[]string{Vertex}, "circle, square, diamond, triangle or none",
		into(oneOf(Circle, Square, Diamond, Triangle, None), func(l *Look) *string { return &l.Shape }),
	},
	"size": {[]string{Vertex}, "auto, or " + aLength, into(size, func(l *Look) *float64 { return &l.Size })},
	"label": {
		[]string{Vertex, Edge, Region}, "outside, inside or none",
		into(oneOf(Outside, Inside, None), func(l *Look) *string { return &l.Label }),
	},
	"color": {lettered, "a colour", into(paint, func(l *Look) *color.RGBA { return &l.Color })},
	"font-size": {
		lettered, "a length from 1pt to 100pt", into(fontSize, func(l *Look) *float64 { return &l.FontSize }),
	},
	"padding": {[]string{Region}, aLength, into(length, func(l *Look) *float64 { return &l.Padding })},
	"filter":  {append(lettered, Mark), "grayscale(1) or none", into(isGrey, func(l *Look) *bool { return &l.IsGrey })},
}

// into returns the reader of a property that is one field of a look.
func into[T any](read func(string) (T, bool), field func(*Look) *T) func(string) (func(*Look), bool) {
	return func(text string) (func(*Look), bool) {
		value, ok := read(text)
		return func(l *Look) { *field(l) = value }, ok
	}
}

func oneOf(words ...string) func(string) (string, bool) {
	return func(text string) (string, bool) { return text, slices.Contains(words, text) }
}

func paint(text string) (color.RGBA, bool) {
	if text == None || text == "transparent" {
		return color.RGBA{}, true
	}
	// Package colors would pass over whatever follows a function.
	if i := strings.Index(text, ")"); strings.Contains(text, "(") && i != len(text)-1 {
		return color.RGBA{}, false
	}
	return colors.Parse(text)
}

var measure = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d*\.?\d+)([a-z]+)$`) })

// units has their lengths in points.
var units = map[string]float64{"pt": 1, "bp": 1, "px": 0.75, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}

func length(text string) (float64, bool) {
	m := measure().FindStringSubmatch(text)
	if m == nil {
		return 0, text == "0"
	}
	number, err := strconv.ParseFloat(m[1], 64)
	unit, isKnown := units[m[2]]
	return number * unit, err == nil && isKnown && number*unit <= longest
}

func size(text string) (float64, bool) {
	// A mark of no size is still something that a file can name.
	const least = 0.02
	if text == "auto" {
		return 0, true
	}
	points, ok := length(text)
	return max(points, least), ok
}

func fontSize(text string) (float64, bool) {
	points, ok := length(text)
	return points, ok && 1 <= points && points <= 100
}

// dashes returns an even number of lengths. A dash of no length is a dot.
func dashes(text string) (list []float64, ok bool) {
	const (
		dot = 0.01
		// A pattern that is shorter than this would be thousands of pieces, and look solid.
		leastPattern = 0.2
	)
	if text == None {
		return nil, true
	}
	sum := 0.0
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		points, ok := length(word)
		if !ok {
			return nil, false
		}
		list = append(list, max(points, dot))
		sum += points
	}
	if sum < leastPattern {
		return nil, list != nil
	}
	return slices.Repeat(list, 1+len(list)%2), true
}

func isGrey(text string) (grey, ok bool) {
	grey = slices.Contains([]string{"grayscale(1)", "grayscale(100%)", "grayscale()"}, text)
	return grey, grey || text == None
}
