package graphtext

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// line is a piece of the file without the space round it, and where it starts.
type line struct {
	at   int
	text string
}

// allLines returns those that are not blank.
func allLines(text string) (lines []line) {
	at := 0
	for raw := range strings.Lines(text) {
		// A tab at the start stands for an empty cell.
		if trimmed := strings.TrimLeft(strings.TrimRightFunc(raw, unicode.IsSpace), " "); trimmed != "" {
			lines = append(lines, line{at, trimmed})
		}
		at += len(raw)
	}
	return lines
}

// assignment finds what may stand before a list in a program or its output.
var assignment = filetext.Pattern(`^(Out\[\d+\][=:]\s*|\w+\s*=\s*)?(\w*View|array|[Mm]atrix)?`)

// errorCell finds a spreadsheet's error at the start of a line, which is no comment.
var errorCell = filetext.Pattern(`^#[A-Z/0]+[!?A][,;\t]`)

// isComment also holds for a line of separators alone, which is an empty row of a spreadsheet.
func isComment(l line) bool {
	bare := strings.TrimSpace(l.text)
	return bare[0] == '#' && !errorCell().MatchString(bare) || bare[0] == '%' || strings.HasPrefix(bare, "//") ||
		strings.HasPrefix(bare, "```") || strings.Trim(bare, ",;") == ""
}

// records returns the lines without comments and brackets round them. If the whole file is one list, as Python
// or JSON has it, they are its items.
func records(lines []line, text string) []line {
	for i, l := range lines {
		lines[i].text = strings.TrimRight(split(l.text, " #", "\t#")[0], " ")
	}
	if len(lines) > 0 {
		if items := listItems(lines[0].at, text); items != nil {
			lines = items
		}
	}
	for i, l := range lines {
		if inner, ok := unwrap(strings.TrimRight(l.text, ",; ")); ok {
			lines[i].text = inner
		}
	}
	return lines
}

// listItems returns the items of a list that runs from a place to the end of the text, or nil if there is none.
func listItems(at int, text string) (items []line) {
	rest := strings.TrimRight(strings.TrimSpace(text[at:]), ";")
	list, isList := unwrap(rest[len(assignment().FindString(rest)):])
	if inner, ok := unwrap(list); ok && strings.HasSuffix(rest, ")") {
		list = inner
	}
	if !isList || !strings.ContainsAny(list, "([{:-") {
		return nil
	}
	for _, item := range split(list, ",", "\n") {
		item = strings.TrimSpace(item)
		if item != "" {
			at += strings.Index(text[at:], item)
			items = append(items, line{at, item})
		}
	}
	return items
}

// unwrap returns what is inside the brackets that a text consists of.
func unwrap(text string) (inner string, ok bool) {
	text = strings.TrimSpace(text)
	if text == "" || !strings.Contains("([{", text[:1]) || closing(text, 0) != len(text)-1 {
		return text, false
	}
	return strings.TrimSpace(text[1 : len(text)-1]), true
}

// closing returns the place of what closes the bracket, quotation or formula that opens at i, or -1 if none does.
func closing(text string, i int) int {
	startsWord := i == 0 || strings.IndexByte(" \t\n,;:([{", text[i-1]) >= 0
	switch c := text[i]; {
	case (c == '"' || c == '\'') && startsWord, c == '$':
		return closingQuote(text, i)
	case c == '(' || c == '[' || c == '{':
		for j, depth := i, 0; j < len(text); j++ {
			switch text[j] {
			case '(', '[', '{':
				depth++
			case ')', ']', '}':
				depth--
				if depth == 0 {
					return j
				}
			case '"', '\'':
				j = max(j, closing(text, j))
			}
		}
	}
	return -1
}

// closingQuote is closing for a quotation or a formula, which ends on its line.
func closingQuote(text string, i int) int {
	c := text[i]
	for j := i + 1; j < len(text) && text[j] != '\n'; j++ {
		switch {
		case text[j] != c:
		case c == '"' && j+1 < len(text) && text[j+1] == c: // A spreadsheet doubles it.
			j++
		case c == '$' || j+1 == len(text) || strings.IndexByte(" \t\r\n,;:)]}|-", text[j+1]) >= 0:
			return j
		}
	}
	return -1
}

// split cuts a text at some separators, but not within brackets, quotations or formulas.
func split(text string, separators ...string) (parts []string) {
	start := 0
	unclosed := ""
	for i := 0; i < len(text); i++ {
		if k := slices.IndexFunc(separators, func(s string) bool { return strings.HasPrefix(text[i:], s) }); k >= 0 {
			parts = append(parts, text[start:i])
			start = i + len(separators[k])
			i = start - 1
		} else if strings.IndexByte(`([{"'$`, text[i]) >= 0 && !strings.Contains(unclosed, text[i:i+1]) {
			if end := closing(text, i); end >= 0 {
				i = end
			} else if i > 0 && text[i] != '\'' { // It is not sought again, which would take quadratic time.
				unclosed += text[i : i+1]
			}
		}
	}
	return append(parts, text[start:])
}

// cells splits a line, and takes the quotes off each cell. Spaces in a row are one separator.
func cells(text string, separators ...string) (all []string) {
	for _, cell := range split(text, separators...) {
		cell = strings.TrimSpace(cell)
		if cell != "" || !slices.Contains(separators, " ") {
			all = append(all, unquote(cell))
		}
	}
	for len(all) > 0 && all[len(all)-1] == "" {
		all = all[:len(all)-1]
	}
	return all
}

func unquote(cell string) string {
	if len(cell) < 2 || cell[0] != '"' && cell[0] != '\'' || closing(cell, 0) != len(cell)-1 {
		return cell
	}
	return strings.TrimSpace(strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`))
}

// number reads a cell that may have a decimal comma.
func number(cell string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return x, err == nil && strings.ContainsAny(cell, "0123456789")
}

func isNumber(cell string) bool {
	_, ok := number(cell)
	return ok
}

// whole returns the number in a cell of digits alone, or -1.
func whole(cell string) int {
	if n, err := strconv.ParseUint(cell, 10, 31); err == nil {
		return int(n)
	}
	return -1
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

func every[T any](things []T, test func(T) bool) bool {
	return !slices.ContainsFunc(things, func(thing T) bool { return !test(thing) })
}
