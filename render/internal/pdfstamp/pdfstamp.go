// Package pdfstamp makes a PDF from package canvas reproducible. That package puts
// the present time into the file and into each font, and has no way to stop it.
package pdfstamp

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/kqdraw/kqdraw/internal/run/fault"
)

var errLayout = fault.Newf("the PDF is not laid out as expected")

// Rewrite copies a PDF with another creation date, or none if date is zero, and
// with fonts that carry no time and are tagged by their content. Each page keeps its
// entry of private, unless that is empty, as the data of kqdraw.
func Rewrite(w io.Writer, pdf []byte, date time.Time, private [][]byte) error {
	table := bytes.LastIndex(pdf, []byte("\nxref\n")) + 1
	trailer := bytes.LastIndex(pdf, []byte("trailer"))
	end := bytes.LastIndex(pdf, []byte("startxref"))
	if table == 0 || trailer < table || end < trailer {
		return errLayout
	}
	var starts []int
	for _, m := range regexp.MustCompile(`(\d{10}) 00000 n`).FindAllSubmatch(pdf[table:trailer], -1) {
		start, _ := strconv.Atoi(string(m[1]))
		starts = append(starts, start)
	}
	cuts := append(slices.Sorted(slices.Values(starts)), table)
	out := slices.Clone(pdf[:cuts[0]])
	moved := map[int]int{}
	hash := sha256.New()
	var kept [][]byte
	for i, start := range cuts[:len(cuts)-1] {
		object := pdf[start:cuts[i+1]]
		if head, stream, ok := bytes.Cut(object, []byte("stream\n")); ok {
			object = withTimelessFont(object, head, stream)
			hash.Write(object)
		} else {
			object = bytes.ReplaceAll(withDate(object, date), []byte("/SUBSET+"), tag(hash.Sum(nil)))
		}
		if isPage().Match(object) && len(private) > 0 {
			if len(private[0]) > 0 {
				kept = append(kept, private[0])
				entry := fmt.Sprintf("<</PieceInfo<</kqdraw<</Private %d 0 R>>>>", len(starts)+len(kept))
				object = bytes.Replace(object, []byte("<<"), []byte(entry), 1)
			}
			private = private[1:]
		}
		moved[start] = len(out)
		out = append(out, object...)
	}
	for i, data := range kept {
		starts = append(starts, -1-i)
		moved[-1-i], data = len(out), deflated(data)
		out = fmt.Appendf(out, "%d 0 obj\n<</Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream\nendobj\n",
			len(starts), len(data), data)
	}
	tail := regexp.MustCompile(`/Size \d+`).ReplaceAllLiteral(pdf[trailer:end],
		fmt.Appendf(nil, "/Size %d", len(starts)+1))
	table = len(out)
	out = fmt.Appendf(out, "xref\n0 %d\n0000000000 65535 f \n", len(starts)+1)
	for _, start := range starts {
		out = fmt.Appendf(out, "%010d 00000 n \n", moved[start])
	}
	_, err := w.Write(fmt.Appendf(out, "%sstartxref\n%d\n%%%%EOF\n", tail, table))
	return err
}

var isPage = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d+ 0 obj\s*<< ?/Type ?/Page\b`) })

func deflated(data []byte) []byte {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(data) // A Buffer does not fail.
	_ = packer.Close()
	return packed.Bytes()
}

// tag returns six letters for a subset's name. Were two subsets to share one, a
// paper that includes both figures might lose glyphs.
func tag(hash []byte) []byte {
	name := []byte("/------+")
	for i := range 6 {
		name[i+1] = 'A' + hash[i]%26
	}
	return name
}

func withDate(object []byte, date time.Time) []byte {
	entry := ""
	if !date.IsZero() {
		entry = date.UTC().Format("/CreationDate(D:20060102150405Z)")
	}
	return regexp.MustCompile(`/CreationDate ?\([^)]*\)`).ReplaceAllLiteral(object, []byte(entry))
}

// withTimelessFont returns a stream object as it is, unless it holds a font.
func withTimelessFont(object, head, stream []byte) []byte {
	packed, err := zlib.NewReader(bytes.NewReader(stream))
	if err != nil {
		return object
	}
	font, err := io.ReadAll(io.LimitReader(packed, 4))
	if kind := string(font); err != nil || kind != "OTTO" && kind != "\x00\x01\x00\x00" {
		return object
	}
	rest, err := io.ReadAll(packed)
	font = append(font, rest...)
	clearTime(font)
	if err != nil {
		return object
	}
	repacked := deflated(font)
	head = regexp.MustCompile(`/Length \d+`).ReplaceAllLiteral(head, fmt.Appendf(nil, "/Length %d", len(repacked)))
	return fmt.Appendf(nil, "%sstream\n%s\nendstream\nendobj\n", head, repacked)
}

// clearTime sets the time of change in an OpenType font to that of its creation,
// and mends the two checksums that cover it.
func clearTime(font []byte) {
	order := binary.BigEndian
	sum := func(data []byte) (total uint32) {
		for word := range slices.Chunk(data, 4) {
			total += order.Uint32(append(word[:len(word):len(word)], 0, 0, 0))
		}
		return total
	}
	for entry := range slices.Chunk(font[12:12+16*int(order.Uint16(font[4:]))], 16) {
		if string(entry[:4]) == "head" {
			head := font[order.Uint32(entry[8:]):][:order.Uint32(entry[12:])]
			copy(head[28:36], head[20:28])
			order.PutUint32(head[8:], 0)
			order.PutUint32(entry[4:], sum(head))
			order.PutUint32(head[8:], 0xb1b0afba-sum(font))
		}
	}
}
