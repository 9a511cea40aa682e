package pdfpaint

import (
	"bytes"
	"compress/flate"
	"context"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/pdfcpu/pdfcpu/pkg/filter"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/model"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
)

// This file makes up for the places where pdfcpu reads a file otherwise than viewers do.

// withSmallBoxes shortens the integers in a form's box that have more than 64 bits, which pdfcpu takes for 0.
// All else keeps its offset.
func withSmallBoxes(pdf string) string {
	const huge = "1000000000"
	digits := regexp.MustCompile(`\.\d+|\d{19,}(\.\d*)?`)
	return regexp.MustCompile(`/BBox\s*\[[-+\d\s.]*\]`).ReplaceAllStringFunc(pdf, func(box string) string {
		return digits.ReplaceAllStringFunc(box, func(number string) string {
			if number[0] == '.' {
				return number
			}
			return huge + strings.Repeat(" ", len(number)-len(huge))
		})
	})
}

// withIndirectEncryption moves an encryption dictionary out of the trailer, where pdfcpu overlooks it,
// by appending an update.
func withIndirectEncryption(pdf string) string {
	const keyword = "startxref"
	last := strings.LastIndex(pdf, keyword)
	if last < 0 {
		return pdf
	}
	digits, _, _ := strings.Cut(pdf[last+len(keyword):], "%")
	start, err := strconv.Atoi(strings.TrimSpace(digits))
	if err != nil || start < 0 || start >= last || !strings.Contains(pdf[start:], "<<") {
		return pdf
	}
	rest := pdf[start+strings.Index(pdf[start:], "<<"):]
	object, _ := model.ParseObject(context.Background(), &rest, 0)
	old, _ := object.(types.Dict)
	encryption, isDirect := old["Encrypt"].(types.Dict)
	size, hasSize := old["Size"].(types.Integer)
	if !isDirect || !hasSize {
		return pdf
	}
	trailer := types.Dict{
		"Size": size + 1, "Prev": types.Integer(start), "Root": old["Root"], "ID": old["ID"],
		"Encrypt": *types.NewIndirectRef(int(size), 0),
	}
	body := fmt.Sprintf("%s\n%d 0 obj\n%s\nendobj\n", pdf, size, encryption.PDFString())
	return fmt.Sprintf("%sxref\n%d 1\n%010d 00000 n \ntrailer\n%s\nstartxref\n%d\n%%%%EOF\n",
		body, size, len(pdf)+1, trailer.PDFString(), len(body))
}

// isCutOff reports whether a deflated stream ends early, in which case pdfcpu returns the part that it has.
// A missing checksum is no harm, and nor is a missing last block after a flush.
func isCutOff(stream types.StreamDict) bool {
	const (
		header = 2
		flush  = "\x00\x00\xff\xff"
	)
	if len(stream.FilterPipeline) != 1 || stream.FilterPipeline[0].Name != filter.Flate || len(stream.Raw) < header {
		return false
	}
	_, err := io.Copy(io.Discard, flate.NewReader(bytes.NewReader(stream.Raw[header:])))
	return err != nil && !bytes.HasSuffix(bytes.TrimRight(stream.Raw, "\r\n"), []byte(flush))
}
