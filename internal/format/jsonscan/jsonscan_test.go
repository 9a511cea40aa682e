package jsonscan_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/jsonscan"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func scanner(text string) *jsonscan.Scanner {
	src := Must(filetext.Read(strings.NewReader("0"), encoding.Options{}))
	src.Text = text
	return &jsonscan.Scanner{Source: src}
}

// value builds what encoding/json would, with numbers as their text.
func value(s *jsonscan.Scanner) any {
	switch s.Peek() {
	case '{':
		object := map[string]any{}
		for key := range s.Members {
			object[key] = value(s)
		}
		return object
	case '[':
		list := []any{}
		for range s.Elements {
			list = append(list, value(s))
		}
		return list
	case '"':
		return s.String()
	}
	text := s.Skip()
	if word, isWord := map[string]any{"true": true, "false": false, "null": nil}[text]; isWord {
		return word
	}
	return json.Number(text)
}

func FuzzScannerAgreesWithTheStandardLibrary(f *testing.F) {
	for _, text := range []string{
		`{"a": [1, -0.5e+3, "x\u00e9\n", true, false, null, {}, []], "\"": {"b": 0}}`,
		`01`, `1.`, `-`, `1e`, `.5`, `+1`, `1E-2`,
		`[1,]`, `{"a" 1}`, `{"a":1,}`, `{a:1}`, `"\x"`, "\"a\nb\"", `"open`,
		`[[`, `[1 2]`, `nul`, `1 1`, `"\ud83d\ude00"`,
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		// The scanner takes any control character for a space, and gets only UTF-8.
		if len(text) > 200 || !utf8.ValidString(text) ||
			regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f]`).MatchString(text) {
			t.Skip()
		}
		s := scanner(text)
		got := value(s)
		s.End()
		if json.Valid([]byte(text)) != (s.Err() == nil) {
			t.Fatalf("%q: got the error %v", text, s.Err())
		}
		var want any
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.UseNumber()
		if s.Err() == nil && (decoder.Decode(&want) != nil || !reflect.DeepEqual(got, want)) {
			t.Fatalf("%q: got %v, want %v", text, got, want)
		}
	})
}

func TestErrorsNameTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"[1,\n  oops]": `line 2, column 3: expected a finite number or a string, found "oops]"`,
		`{"é": 1 2}`:   `line 1, column 9: expected a comma or }, found "2}"`,
		"[1,\n":        "line 1, column 4: the file is cut off where a finite number or a string should follow",
	} {
		s := scanner(text)
		s.Skip()
		if fmt.Sprint(s.Err()) != want {
			t.Errorf("got %v, want %s", s.Err(), want)
		}
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	for _, text := range []string{"", "a\"b\\c\n\x01é", "007", "-1.5e3", "1.", "12"} {
		var back any
		Must(0, json.Unmarshal(jsonscan.AppendID(nil, text, true), &back))
		if _, isNumber := back.(float64); isNumber != json.Valid([]byte(text)) || !isNumber && back != text {
			t.Errorf("%q became %#v", text, back)
		}
	}
}
