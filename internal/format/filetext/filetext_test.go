package filetext_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func TestEachEncodingGivesTheTextAndItsBytesBack(t *testing.T) {
	for _, c := range []struct{ raw, charset, want string }{
		{"é\n", "", "é\n"}, {"\ufeffé", "", "é"}, {"a\rb\r", "", "a\nb\n"}, {"a\r\nb", "", "a\r\nb"},
		{"\xff\xfea\x00\xe9\x00", "", "aé"}, {"\x00a\x00\xe9", "", "aé"},
		{"\xff\xfe\x00\x00a\x00\x00\x00", "", "a"}, {"\x00\x00\x00a\x00\x00\x00\xe9", "", "aé"},
		{"caf\xe9 \x80", "", "café €"}, {"\xb1", "iso-8859-2", "ą"}, {"\x93\xfa\x96\x7b", "shift_jis", "日本"},
		{"<?xml encoding='koi8-r'?>\xc4", "", "<?xml encoding='koi8-r'?>д"},
	} {
		src, err := filetext.Read(strings.NewReader(c.raw), encoding.Options{Charset: c.charset})
		if err != nil || src.Text != c.want || string(Must(src.Encode(src.Text))) != c.raw {
			t.Errorf("%q: got %+v, %v", c.raw, src, err)
		}
	}
}

func TestWhatCannotBeText(t *testing.T) {
	for raw, want := range map[string]string{
		" \n": "empty", "abcd\x00": "not a text file", "éé \xff": "UTF-8 but for the byte 0xff",
		"\x93\xfa\x96\x7b\x8c\xea": "Shift-JIS", "%PDF-1.4": "this is a PDF",
		strings.Repeat("x", 99): "limit of 50 bytes",
	} {
		_, err := filetext.Read(strings.NewReader(raw), encoding.Options{Limits: encoding.Limits{FileSize: 50}})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %s", raw, err, want)
		}
	}
}

func TestNumbersKeepToTheLimits(t *testing.T) {
	for text, want := range map[string]string{
		" -1.50e2": "-150 <nil>", "2/6": "1/3 <nil>", "1,5": "line 2, column 2: \"1,5\" is not a number",
		"1e401": "limit of ±400",
		"NaN":   "no usable number", strings.Repeat("7", 1001): "1001 digits",
	} {
		src := Must(filetext.Read(strings.NewReader("a\nébc"), encoding.Options{}))
		if got := fmt.Sprint(src.Number(4, text), src.Err()); !strings.Contains(got, want) {
			t.Errorf("%.20s: got %s, want %s", text, got, want)
		}
	}
}

func TestALargeFileIsReadWhole(t *testing.T) {
	var text strings.Builder
	for i := range 400_000 {
		fmt.Fprintln(&text, i)
	}
	file := Must(os.Open(WriteFile(t, t.TempDir(), "a", text.String())))
	defer func() { _ = file.Close() }()
	if Must(filetext.Read(file, encoding.Options{})).Text != text.String() {
		t.Error("the text differs")
	}
}
