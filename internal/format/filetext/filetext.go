// Package filetext gives every reader the text of its file and the numbers in it, within
// the limits, and takes the reader's errors and notes.
package filetext

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/container/bulk"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
)

// Source is the text of a file as UTF-8. It keeps its first error, so a reader
// may go on after one and ask at the end. Places are offsets into Text.
type Source struct {
	*strings.Reader
	Text string
	encoding.Options
	// Context ends the reading: [Source.Err] looks at it now and then, and polls counts the calls.
	Context context.Context
	polls   int
	Notes   []encoding.Note
	Doubts  []encoding.Doubt
	// IsPDF says that Text is the bytes of a PDF, whose only places are pages.
	IsPDF bool
	// InPDF says that Text is a document that was kept inside a PDF.
	InPDF bool
	// Overlay has texts that stand in for the files which the source takes in, by their paths.
	Overlay map[string]string
	// OnPage is the page that is being read, from 1.
	OnPage int
	err    error
	lines  []int
	// guessed says that nothing named the character set, so that Windows-1252 was taken.
	guessed bool
	// Raw is the file's bytes, and charset how Text was made of them.
	Raw string
	charset
}

// Read reads and decodes all of r, which must be text. A Source is passed through with its own context.
func Read(r io.Reader, opts encoding.Options) (*Source, error) {
	s, err := ReadAny(context.Background(), r, opts)
	if err == nil && s.IsPDF {
		return nil, &encoding.Error{Line: 1, Cause: "this is a PDF, and not of the format that was asked for"}
	}
	return s, err
}

// ReadAny is Read for text or a PDF. A Source is passed through as it is.
func ReadAny(ctx context.Context, r io.Reader, opts encoding.Options) (*Source, error) {
	if s, ok := r.(*Source); ok {
		return s, nil
	}
	opts.Limits = withDefaults(opts.Limits)
	raw, err := readAll(r, min(opts.Limits.FileSize, 1<<62))
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	s := &Source{Context: ctx, Options: opts, Text: raw, Raw: raw, IsPDF: isPDF(raw)}
	if !s.IsPDF {
		s.decode(raw)
	}
	if strings.TrimSpace(s.Text) == "" {
		s.Fail(0, "the file is empty")
	}
	s.Reader = strings.NewReader(s.Text)
	return s, s.err
}

// Of returns a Source for a piece of a stream, which needs no decoding.
func Of(ctx context.Context, text string, opts encoding.Options) *Source {
	opts.Limits = withDefaults(opts.Limits)
	return &Source{Reader: strings.NewReader(text), Context: ctx, Options: opts, Text: text, Raw: text}
}

func withDefaults(l encoding.Limits) encoding.Limits {
	defaults := encoding.DefaultLimits()
	return encoding.Limits{
		FileSize: cmp.Or(l.FileSize, defaults.FileSize),
		Depth:    cmp.Or(l.Depth, defaults.Depth),
		Digits:   cmp.Or(l.Digits, defaults.Digits),
		Exponent: cmp.Or(l.Exponent, defaults.Exponent),
		Pieces:   cmp.Or(l.Pieces, defaults.Pieces),
		Inflated: cmp.Or(l.Inflated, defaults.Inflated),
		Points:   cmp.Or(l.Points, defaults.Points),

		TeXSeconds: cmp.Or(l.TeXSeconds, defaults.TeXSeconds),
		TeXOutput:  cmp.Or(l.TeXOutput, defaults.TeXOutput),
	}
}

// isPDF allows for a few lines before the header, as viewers do.
func isPDF(raw string) bool {
	head := raw[:min(len(raw), 1024)]
	return strings.HasPrefix(strings.TrimLeft(head, "\ufeff \t\r\n"), "%PDF-") ||
		strings.Contains(head, "\n%PDF-") && strings.Contains(raw[max(0, len(raw)-1024):], "%%EOF")
}

// Spelled returns the most points that the file could spell out, without references or compression.
func (s *Source) Spelled() int {
	if s.IsPDF || s.InPDF {
		return 0
	}
	return 2 * len(s.Text)
}

func readAll(r io.Reader, limit int64) (string, error) {
	tooLarge := &encoding.Error{Limit: "FileSize",
		Cause: fmt.Sprintf("the file is larger than the limit of %d bytes", limit)}
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > limit {
				return "", tooLarge
			}
			if text, ok := readLarge(file, info.Size()); ok {
				return text, nil
			}
		}
	}
	var text strings.Builder
	n, err := io.Copy(&text, io.LimitReader(r, limit+1))
	if n > limit {
		return "", tooLarge
	}
	return text.String(), err
}

// readLarge reads an untouched file on all cores, straight into the string. It
// gives up if the file does not have the size that it claims.
func readLarge(file *os.File, size int64) (string, bool) {
	const block = 1 << 20
	if at, err := file.Seek(0, io.SeekCurrent); err != nil || at != 0 || size < block {
		return "", false
	}
	data := bulk.Make[byte](int(size), int(size))
	ok := parallel.Each((len(data)+block-1)/block, parallel.Workers(), func(_, i int) bool {
		_, err := file.ReadAt(data[i*block:min((i+1)*block, len(data))], int64(i*block))
		return err == nil
	})
	more, _ := file.ReadAt(make([]byte, 1), size)
	return unsafe.String(&data[0], len(data)), ok && more == 0
}

// Fork returns a Source of the same text with its own error and notes, for
// another goroutine. Join takes them back.
func (s *Source) Fork() *Source {
	return &Source{
		Context: s.Context, Options: s.Options, Text: s.Text, Raw: s.Raw, charset: s.charset,
		IsPDF: s.IsPDF, InPDF: s.InPDF, OnPage: s.OnPage, guessed: s.guessed, Overlay: s.Overlay,
	}
}

// Join takes over the error and notes of a fork.
func (s *Source) Join(fork *Source) {
	s.err = cmp.Or(s.err, fork.err)
	s.Notes = append(s.Notes, fork.Notes...)
}

// Err returns the first error. Every reader asks in its loops, so this is also where a cancelled
// context stops it.
func (s *Source) Err() error {
	s.polls++
	if s.polls%callsPerPoll == 0 && s.err == nil {
		s.err = s.Context.Err()
	}
	return s.err
}

// callsPerPoll is how many calls of Err share one look at the context, which is dearer than the call.
const callsPerPoll = 1024

// Nowhere is the place of what has none in the text.
const Nowhere = -1

// Fail records an error at a place.
func (s *Source) Fail(at int, format string, args ...any) { s.Exceed(at, "", format, args...) }

// Exceed records that the named limit was passed at a place.
func (s *Source) Exceed(at int, limit, format string, args ...any) {
	if s.err == nil {
		s.refuse(at, limit, finding.New(finding.Failure, format, args...))
	}
}

// Refuse records an error that has a kind of its own, or remedies.
func (s *Source) Refuse(at int, why *finding.Finding) {
	if s.err == nil {
		s.refuse(at, "", why)
	}
}

func (s *Source) refuse(at int, limit string, why *finding.Finding) {
	if s.guessed {
		why.Offer(finding.Charset)
	}
	err := &encoding.Error{Cause: why.Error(), Err: why, Limit: limit}
	if s.IsPDF || s.InPDF || at == Nowhere {
		err.Page = s.OnPage
	} else {
		before := s.Text[:min(at, len(s.Text))]
		err.Line = 1 + strings.Count(before, "\n")
		err.Column = 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	}
	s.err = err
}

// Note records a guess or an omission at a place.
func (s *Source) Note(at int, kind, format string, args ...any) {
	note := encoding.Note{Kind: kind, Detail: fmt.Sprintf(format, args...)}
	if !s.IsPDF && !s.InPDF {
		note.Line = sort.SearchInts(s.lineStarts(), at+1)
	}
	s.Notes = append(s.Notes, note)
}

// PassOver tells the caller of a part that is not read. Where no one listens, it is a note.
func (s *Source) PassOver(omission encoding.Omission) {
	if s.PassedOver != nil {
		s.PassedOver(omission)
	} else if omission.Page == 0 {
		s.Note(Nowhere, string(omission.Kind)+" part of the source, passed over", "%s", omission.Detail)
	}
}

// Doubt records a close choice at a point of the drawing, and how to settle it.
func (s *Source) Doubt(at geom.Point, what string, remedy finding.Option) {
	s.Doubts = append(s.Doubts, finding.NewDoubt(what, at, remedy))
}

func (s *Source) lineStarts() []int {
	if s.lines == nil {
		at := 0
		for line := range strings.SplitAfterSeq(s.Text, "\n") {
			s.lines = append(s.lines, at)
			at += len(line)
		}
	}
	return s.lines
}

// Nest reports whether a depth of nesting is within the limit, and fails if not.
func (s *Source) Nest(at, depth int) bool {
	if depth > s.Limits.Depth {
		s.Exceed(at, "Depth", "nesting is deeper than the limit of %d levels", s.Limits.Depth)
	}
	return s.Err() == nil
}

// Number reads a decimal or p/q. If text is none, it fails and returns 0.
func (s *Source) Number(at int, text string) geom.Num {
	if whole, ok := shortWhole(text); ok && len(text) <= s.Limits.Digits {
		return geom.Float(float64(whole))
	}
	text = strings.TrimSpace(text)
	digits := 0
	for i := range len(text) {
		if '0' <= text[i] && text[i] <= '9' {
			digits++
		} else if text[i]|0x20 == 'e' {
			// On overflow ParseInt gives its largest value, which is past any limit.
			if e, _ := strconv.ParseInt(text[i+1:], 10, 32); max(e, -e) > int64(s.Limits.Exponent) {
				s.Exceed(at, "Exponent",
					"the exponent of %s is beyond the limit of ±%d", Quote(text), s.Limits.Exponent)
			}
			break
		}
	}
	if digits > s.Limits.Digits {
		s.Exceed(at, "Digits", "a number has %d digits, over the limit of %d", digits, s.Limits.Digits)
	}
	if s.err != nil {
		return geom.Num{}
	}
	n, err := geom.ParseNum(text)
	switch {
	case err == nil:
	case strings.Contains(text, ","):
		s.Fail(at, "%s is not a number: write a decimal point, and no comma", Quote(text))
	default:
		s.Fail(at, "%s is no usable number: %v", Quote(text), err)
	}
	return n
}

// shortWhole reads the commonest kind of number: some digits, so few that a double holds them.
func shortWhole(text string) (whole int64, ok bool) {
	const mostDigits = 15
	for _, c := range []byte(text) {
		if c-'0' > 9 {
			return 0, false
		}
		whole = 10*whole + int64(c-'0')
	}
	return whole, text != "" && len(text) <= mostDigits
}

// Numbers reads a list of numbers with spaces or commas between them.
func (s *Source) Numbers(at int, text string) []geom.Num {
	var list []geom.Num
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r <= ' ' }) {
		list = append(list, s.Number(at, field))
	}
	return list
}

// Pairs reads a list of numbers as x and y in turn.
func (s *Source) Pairs(at int, text string) []geom.Point {
	list := s.Numbers(at, text)
	if len(list)%2 != 0 {
		s.Fail(at, "%s is not a list of x and y: it has %d numbers", Quote(text), len(list))
	}
	points := make([]geom.Point, len(list)/2)
	for i := range points {
		points[i] = geom.Point{X: list[2*i], Y: list[2*i+1]}
	}
	return points
}

// Quote quotes text for a message, and cuts it if it is long.
func Quote(text string) string {
	if len(text) > 60 {
		text = strings.ToValidUTF8(text[:50], "") + "…"
	}
	return strconv.Quote(text)
}
