package typeset_test

import (
	"math"
	"testing"
	"unicode"

	"github.com/kqdraw/kqdraw/render/internal/typeset"
)

func TestEveryCommonCharacterHasInk(t *testing.T) {
	var fonts typeset.Fonts
	for _, span := range [][2]rune{{'!', '~'}, {'¡', 'ÿ'}, {'α', 'ω'}, {'А', 'я'}} {
		for r := span[0]; r <= span[1]; r++ {
			if text := fonts.Set(string(r), 10); unicode.IsPrint(r) && (text.Missing != nil || text.Ink.Size() == 0) {
				t.Errorf("%c is not set", r)
			}
		}
	}
	if text := fonts.Set("a中", 10); string(text.Missing) != "中" {
		t.Errorf("%q is missing", text.Missing)
	}
}

// The figures are the width and the lowest ink in Computer Modern at 10 points.
func TestSizesAreThoseOfTeX(t *testing.T) {
	var fonts typeset.Fonts
	for label, want := range map[string][2]float64{"g": {5, -2.05}, "$v_1$": {9.33, -1.5}} {
		if text := fonts.Set(label, 10); math.Abs(text.Width-want[0]) > 0.6 || math.Abs(text.Ink.Y0-want[1]) > 0.1 {
			t.Errorf("%s is %.2f wide, and reaches down to %.2f", label, text.Width, text.Ink.Y0)
		}
	}
}
