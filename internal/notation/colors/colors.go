// Package colors reads the colours that drawings carry.
package colors

import (
	"fmt"
	"image/color"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/image/colornames"
)

var triple = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^rgba?\(\s*([\d.]+)(%?)[\s,]+([\d.]+)%?[\s,]+([\d.]+)`)
})

// Parse reads #rgb, #rrggbb, rgb(r, g, b) or an SVG colour name. It drops any opacity.
func Parse(text string) (color.RGBA, bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	if digits, ok := strings.CutPrefix(text, "#"); ok {
		if len(digits) == 3 {
			digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
		}
		n, err := strconv.ParseUint(digits[:min(6, len(digits))], 16, 32)
		return Of(uint32(n)), err == nil && (len(digits) == 6 || len(digits) == 8)
	}
	if m := triple().FindStringSubmatch(text); m != nil {
		part := func(text string) float64 {
			f, _ := strconv.ParseFloat(text, 64)
			if m[2] == "%" {
				return f / 100
			}
			return f / 255
		}
		return FromParts(part(m[1]), part(m[3]), part(m[4])), true
	}
	c, ok := colornames.Map[text]
	return c, ok
}

// Of returns the opaque colour 0xrrggbb.
func Of(rgb uint32) color.RGBA { return color.RGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255} }

// FromParts returns the colour whose parts go from 0 to 1.
func FromParts(r, g, b float64) color.RGBA {
	part := func(f float64) uint8 { return uint8(255*min(max(f, 0), 1) + 0.5) }
	return color.RGBA{part(r), part(g), part(b), 255}
}

// Hex returns c as #rrggbb.
func Hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// Normal returns a colour as #rrggbb, or "" if it is none.
func Normal(text string) string {
	if c, ok := Parse(text); ok {
		return Hex(c)
	}
	return ""
}
