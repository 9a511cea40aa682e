package encoding_test

import (
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
)

func TestSelectorsReadBackAsTheyPrint(t *testing.T) {
	for text, want := range map[string]string{
		"colour=red and dashed": "color=red and dashed", "solid and layer=a b": "solid and layer=a b",
		"at=1.50, 1/3": "at=1.5,1/3",
		"box=0,0,1,2":  "box=0,0,1,2", "color=reddish": "is no colour", "at=1": "is none of",
		"box=0,0,1,x": "is none of", "dashed=1": "is none of",
	} {
		s, err := encoding.ParseSelector(text)
		if err == nil && s.String() != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, %v", text, s, err)
		}
	}
}

func TestAnErrorNamesWhatIsKnownOfItsPlace(t *testing.T) {
	for want, err := range map[string]encoding.Error{
		"x": {}, "line 2: x": {Line: 2}, "line 2, column 3: x": {Line: 2, Column: 3}, "page 4: x": {Page: 4},
	} {
		err.Cause = "x"
		if err.Error() != want {
			t.Errorf("got %s, want %s", &err, want)
		}
	}
}
