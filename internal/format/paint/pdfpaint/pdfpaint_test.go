package pdfpaint_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint/pdfpaint"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// file returns a PDF of one page. More objects are numbered from 5.
func file(catalog, page, content string, more ...string) string {
	objects := append([]string{
		"<</Type/Catalog/Pages 2 0 R" + catalog + ">>", "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 200 100]>>",
		"<</Type/Page/Parent 2 0 R/Contents 4 0 R" + page + ">>", stream("", content),
	}, more...)
	text, table := "%PDF-1.7\n", fmt.Sprintf("xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		table += fmt.Sprintf("%010d 00000 n \n", len(text))
		text += fmt.Sprintf("%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Sprintf("%s%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n",
		text, table, len(objects)+1, len(text))
}

func stream(entries, data string) string {
	return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(data), data)
}

func describe(t *testing.T, text string) string {
	src := Must(filetext.ReadAny(t.Context(), strings.NewReader(text), encoding.Options{}))
	pdf := pdfpaint.Open(src)
	if src.Err() != nil {
		return src.Err().Error()
	}
	return readtest.DescribePage(pdf.Paint(1))
}

const (
	red    = "{255 0 0 255}"
	simple = "/Resources<</Font<</F<</Subtype/Type1/FirstChar 65/Widths[500 " +
		"1000]/Encoding<</Differences[66/seven]>>>>>>>>"
	wide = "/Resources<</Font<</F<</Subtype/Type0/DescendantFonts[<</DW 100/W[1[500] 2 3 700]>>]/ToUnicode 5 " +
		"0 R>>>>>>"
	cmap = "1 beginbfchar <0001> <00e9> endbfchar 2 beginbfrange <0002> <0003> <0061> <0004> <0004> " +
		"[<0058>] endbfrange"
)

// Each case is a rule of ISO 32000, sections 7 to 9.
var cases = [][2]string{
	{file("", "", "1 2 m 3 4 l S % a comment\n 0 0 2 1 re f* 5 5 m n"), "[1 2 3 4] strokew1\n[0 0 2 1] fill"},
	{
		file("", "", "q 2 0 0 2 1 1 cm 3 w [1 2] 0 d 0 0 m 1 0 l S Q 0 w 0 0 m 1 1 l s Q"),
		"[1 1 3 1] strokew6 dash[2 4]\n[0 0 1 1] strokew0.1",
	},
	{
		file("", "", "0 0 m 0 4 4 4 4 0 c 9 0 m 9 9 9 9 v 20 0 m 20 9 20 9 y h 22 1 l S"),
		"[0 0 4 3] [9 0 9 9] [20 0 20 9] [20 0 22 1] strokew1",
	},
	{
		file("", "", "1 0 0 rg 0 1 1 0 K 0 0 1 1 re B .5 g 0 0 1 1 re F"),
		"[0 0 1 1] fill" + red + " stroke" + red + "w1\n[0 0 1 1] fill{128 128 128 255}",
	},
	{
		file("", "/Resources<</ColorSpace<</S[/Separation]>>>>",
			"/S cs 0 scn 0 0 1 1 re f /Pattern cs /P scn 0 0 1 1 re f"),
		"[0 0 1 1] fill{255 255 255 255}\n[0 0 1 1] fill{128 128 128 200}",
	},
	{
		file("", "/Resources<</ExtGState<</G#201<</CA .5/LW 2/LC 1/D[[3]0]>>/M<</BM/Multiply>>>>>>",
			"/G#201 gs /M gs 0 0 1 1 re B"),
		"[0 0 1 1] fill{0 0 0 252} stroke{0 0 0 127}w2 dash[3]",
	},
	{
		file("", "", "q 0 0 9 9 re W n 1 1 2 2 re W* n /Sh sh Q 0 0 1 1 re f"),
		"[1 1 3 3] fill{128 128 128 200} clip[1 1 3 3]\n[0 0 1 1] fill",
	},
	{file("", "/Rotate 90", "10 20 m 30 20 l S"), "[20 170 20 190] strokew1"},
	{file("", "/Rotate -180", "10 20 m 30 20 l S"), "[170 80 190 80] strokew1"},
	{file("", "/Resources<</XObject<</X 5 0 R>>/ExtGState<</G<</ca .5>>>>>>", "/G gs /X Do 0 0 m 1 0 l S",
		stream("/Subtype/Form/Group<<>>/Matrix[1 0 0 1 5 0]/BBox[0 0 3 3]", "1 0 0 RG 0 0 m 9 9 l S")),
		"[5 0 14 9] stroke{255 0 0 127}w1 clip[5 0 8 3]\n[0 0 1 0] strokew1"},
	{
		file("", "/Resources<</XObject<</X 5 0 R>>>>", "/X Do", stream("/Subtype/Form", "/X Do")),
		"page 1: the form in object 5 refers to itself",
	},
	{file("", "", "2 0 0 3 0 0 cm BI /W 1 /H 1 ID \x01EI\x80 m l EI 0 0 m 1 0 l n"), "[0 0 2 3] image"},
	{file("/OCProperties<</D<</OFF[6 0 R]>>>>", "/Resources<</Properties<</A 5 0 R/B 6 0 R>>>>",
		"/OC/A BDC 0 0 1 1 re f /OC/B BDC 0 0 2 2 re f EMC EMC /Span<</K 1>> BDC 0 0 3 3 re f EMC",
		"<</Name(on)>>", "<</Name(off)>>"), "[0 0 1 1] fill in on\n[0 0 3 3] fill"},
	{file("", simple, "BT /F 10 Tf 5 5 Td (AB) Tj 0 -20 TD [(A) -300 (A) -900 <42>] TJ T* 3 Tr (A) Tj ET"),
		`"A7"[5 5 20 11.6] fill` + "\n" + `"A A"[5 -15 18 -8.4] fill` + "\n" + `"7"[27 -15 37 -8.4] fill`},
	{
		file("", simple, `BT /F 10 Tf 2 0 0 2 0 50 Tm 50 Tz 1 Ts 10 TL (\101\(\)) ' 0 2 (AA) " ET`),
		`"A()"[0 32 15 45.2] fill` + "\n" + `"AA"[0 12 12 25.2] fill`,
	},
	{
		file("", "/Resources<</Font<</F<</Subtype/Type1/FontDescriptor<</FontFile 5 0 R>>>>>>>>",
			`BT /F 10 Tf (f\000ag) Tj ET`,
			stream("", "dup 0 /minus put dup 97/alpha put dup 102 /braceleft put dup 103 /braceright put eexec")),
		`"{−α}"[0 0 20 6.6] fill`,
	},
	{file("", wide, "BT /F 10 Tf <0001000200030004> Tj ET", stream("", cmap)), `"éabX"[0 0 20 6.6] fill`},
	{file("/OCProperties<</D<</BaseState/OFF/ON[5 0 R]>>>>",
		"/Resources<</Properties<</A 5 0 R/B 6 0 R/C<</OCGs[5 0 R 6 0 R]/P/AllOn>>/D<</OCGs 6 0 R/P/AnyOff>>>>>>",
		"/OC/A BDC 0 0 1 1 re f EMC /OC/B BDC 0 0 2 2 re f EMC /OC/C BDC 0 0 3 3 re f EMC /OC/D BDC 0 0 4 4 re f EMC",
		"<</Name(on)>>", "<</Name(off)>>"), "[0 0 1 1] fill in on\n[0 0 4 4] fill in off"},
	{
		file("", "/Resources<</XObject<</X 5 0 R>>>>", "/X Do",
			stream("/Subtype/Form/BBox[0 0 9.00000000000000000000 123456789012345678901234]", "0 0 1 1 re f")),
		"[0 0 1 1] fill clip[0 0 9 1000000000]",
	},
	{
		strings.Replace(file("", "", ""), "Contents 4", "Contents 9", 1),
		"page 1: the PDF is broken: the content of the page is missing",
	},
	{file("", "", "\x9c\x01 \xfe\x83k"), "page 1: the PDF is broken: the content of the page cannot be decoded"},
	{file("", "", "1 m"), "page 1: the PDF is broken: the operator m needs 2 numbers, and has 1"},
}

func TestPaintFollowsTheSpecification(t *testing.T) {
	for i, c := range cases {
		if got := describe(t, c[0]); got != c[1] {
			t.Errorf("case %d\ngot  %s\nwant %s", i, got, c[1])
		}
	}
}
