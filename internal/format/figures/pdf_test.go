package figures_test

import (
	"bytes"
	"compress/zlib"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/geom/encoding/pdf"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// document is a PDF whose pages all have one content. Further objects count from 4.
type document struct {
	content, page, catalog string
	pages                  int
	objects                []string
}

func stream(entries, data string) string {
	return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(data), data)
}

func (d document) String() string {
	objects := append([]string{"<</Type/Catalog/Pages 2 0 R" + d.catalog + ">>", "", stream("", d.content)},
		d.objects...)
	kids := ""
	for range max(d.pages, 1) {
		objects = append(objects, "<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 100]/Contents 3 0 R"+d.page+">>")
		kids += fmt.Sprintf("%d 0 R ", len(objects))
	}
	objects[1] = fmt.Sprintf("<</Type/Pages/Count %d/Kids[%s]>>", max(d.pages, 1), kids)
	text, table := "%PDF-1.5\n", fmt.Sprintf("xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		table += fmt.Sprintf("%010d 00000 n \n", len(text))
		text += fmt.Sprintf("%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Sprintf("%s%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n",
		text, table, len(objects)+1, len(text))
}

const (
	dots   = "18 18 4 4 re f 118 18 4 4 re f 68 78 4 4 re f 20 20 m 120 20 l S "
	slope  = "20 20 m 70 80 l S "
	one    = "0(20,20) 1(120,20) 2(70,80) 0–1"
	two    = one + " 0–2"
	form   = "/Type/XObject/Subtype/Form/BBox[0 0 200 200]"
	useOf4 = "/Resources<</XObject<</A 4 0 R>>>>"
)

var painted = map[string]struct {
	document
	want string
}{
	"plain":  {document{content: dots + slope}, two},
	"matrix": {document{content: dots + "q 0.1 0 0 0.1 20 20 cm 10 w 0 0 m 500 600 l S Q"}, two},
	"curve": {
		document{content: dots + "1 0 0 RG 20 20 m 20 80 70 80 v S"}, one + " 0–2[curve in 20,20 70,80]#ff0000",
	},
	"rotated": {document{content: dots, page: "/Rotate 90"}, "0(20,180) 1(20,80) 2(80,130) 0–1"},
	"clipped": {document{content: dots + "q 150 0 9 9 re W n " + slope + "Q"}, one},
	"white":   {document{content: dots + "0 0 0 0 K " + slope}, one},
	"clear":   {document{content: dots + "/G gs " + slope, page: "/Resources<</ExtGState<</G<</CA 0>>>>>>"}, one},
	"form": {document{
		content: dots + "/A Do", page: useOf4,
		objects: []string{stream(form+"/Matrix[1 0 0 1 20 20]", "0 0 m 50 60 l S")},
	}, two},
	"hidden layer": {document{
		content: dots + "/OC /L BDC " + slope + "EMC", page: "/Resources<</Properties<</L 4 0 R>>>>",
		catalog: "/OCProperties<</OCGs[4 0 R]/D<</OFF[4 0 R]>>>>", objects: []string{"<</Type/OCG/Name(l)>>"},
	}, one},
	"label": {document{
		content: dots + "BT /F 9 Tf 124 22 Td (v) Tj ET", page: "/Resources<</Font<</F 4 0 R>>>>",
		objects: []string{"<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"},
	}, `0(20,20) v(120,20)"v" 2(70,80) 0–v`},
}

func TestPDF(t *testing.T) {
	for name, c := range painted {
		file, err := pdf.Decode(strings.NewReader(c.String()), encoding.Options{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got, _, _ := strings.Cut(readtest.Describe(file), " |"); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func FuzzContent(f *testing.F) {
	for _, c := range painted {
		f.Add(c.content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		d := document{content: content, page: "/Resources<</XObject<</A 4 0 R>>/Font<</F 5 0 R>>>>", objects: []string{
			stream(form, slope), "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
		}}
		file, err := pdf.Decode(strings.NewReader(d.String()), encoding.Options{})
		if err == nil {
			err = file.Drawing.Validate()
		} else if bad, ok := errors.AsType[*encoding.Error](err); ok && !strings.Contains(bad.Cause, "runtime error") {
			return
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

func deflate(data []byte) []byte {
	var out bytes.Buffer
	w := Must(zlib.NewWriterLevel(&out, zlib.BestSpeed))
	Must(w.Write(data))
	_ = w.Close()
	return out.Bytes()
}

func TestBadFilesAreRefusedWithTheCause(t *testing.T) {
	whole := document{content: dots}.String()
	doubling := document{content: "/A Do", page: useOf4}
	for n := 5; n < 45; n++ {
		doubling.objects = append(doubling.objects,
			stream(fmt.Sprintf("%s/Resources<</XObject<</A %d 0 R>>>>", form, n), "/A Do /A Do"))
	}
	doubling.objects = append(doubling.objects, stream(form, dots))
	bomb := string(deflate(deflate(make([]byte, 200<<20))))
	for cause, text := range map[string]string{
		"cut off": whole[:len(whole)/3],
		"refers to itself": document{content: "/A Do", page: useOf4,
			objects: []string{stream(form+useOf4, "/A Do")}}.String(),
		"limit of 2000000": doubling.String(),
		"inflate to more": document{content: "/A Do", page: useOf4,
			objects: []string{stream(form+"/Filter[/FlateDecode/FlateDecode]", bomb)}}.String(),
		"to its end": document{content: "/A Do", page: useOf4,
			objects: []string{stream(form+"/Filter/FlateDecode", string(deflate([]byte(dots))[:40]))}}.String(),
		"as in a scan":       document{content: "200 0 0 100 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI"}.String(),
		"there is no page 2": whole,
	} {
		opts := encoding.Options{Page: 1 + strings.Count(cause, "page 2")}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if _, err := pdf.Decode(strings.NewReader(text), opts); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %s", err, cause)
		}
		runtime.ReadMemStats(&after)
		if after.HeapSys > before.HeapSys+400<<20 {
			t.Errorf("%s: the heap grew to %d MB", cause, after.HeapSys>>20)
		}
	}
}

func TestEncryptedFilesAreRefused(t *testing.T) {
	dir := t.TempDir()
	WriteFile(t, dir, "in.pdf", document{content: dots}.String())
	Run(t, dir, "qpdf", "--encrypt", "secret", "secret", "256", "--", "in.pdf", "out.pdf")
	if _, err := auto.ReadFile(filepath.Join(dir, "out.pdf"), encoding.Options{}); err == nil ||
		!strings.Contains(err.Error(), "encrypted") {
		t.Errorf("got %v", err)
	}
}

func TestIpesOwnDocumentIsPreferredWhileItAgreesWithThePage(t *testing.T) {
	const xml = `<ipe><page><path fill="black">18 18 m 22 18 l 22 22 l 18 22 l h 118 18 m 122 18 l 122 22 l 118 22 l h
		68 78 m 72 78 l 72 82 l 68 82 l h</path><path stroke="red">20 20 m 120 20 l</path></page></ipe>`
	for name, c := range map[string][3]string{
		"as saved":   {dots, "", one + "#ff0000"},
		"drawn over": {dots + slope, "", two},
		"replaced":   {strings.Replace(dots, "20 20 m 120 20 l S", slope, 1), "", "0(20,20) 1(120,20) 2(70,80) 0–2"},
		"cropped":    {dots, "/CropBox[0 0 200 50]", "0(20,20) 1(120,20) 0–1"},
	} {
		d := document{
			content: c[0],
			page:    c[1],
			catalog: "/PieceInfo<</Ipe<</Private 4 0 R>>>>",
			objects: []string{stream("/Type/Ipe", xml)},
		}
		if got, _, _ := strings.Cut(
			readtest.Describe(Must(pdf.Decode(strings.NewReader(d.String()), encoding.Options{}))), " |"); got != c[2] {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestInkInAnAnnotationIsADoubtAndALinkIsNone(t *testing.T) {
	for entries, want := range map[string]int{
		"/Ink/Rect[30 30 60 60]":     1,
		"/Ink/F 2/Rect[30 30 60 60]": 0,
		"/Ink/Rect[150 0 190 9]":     0,
		"/Link/Rect[30 30 60 60]":    0,
	} {
		d := document{content: dots + slope, page: "/Annots[<</Subtype" + entries + ">>]"}
		if got := Must(pdf.Decode(strings.NewReader(d.String()), encoding.Options{})).Doubts; len(got) != want {
			t.Errorf("%s: got %v", entries, got)
		}
	}
}

func BenchmarkPages(b *testing.B) {
	dir := b.TempDir()
	compilePaper(b, dir)
	for _, copies := range []int{3, 30} {
		name := fmt.Sprintf("%d.pdf", 10*copies)
		Run(b, dir, "pdfunite", append(strings.Fields(strings.Repeat("paper.pdf ", copies)), name)...)
		data := Must(os.ReadFile(filepath.Join(dir, name)))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for _, err := range auto.Each(b.Context(), bytes.NewReader(data), name, encoding.Options{}) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
