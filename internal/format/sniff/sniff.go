// Package sniff tells the format of a file from its content.
package sniff

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/jsonscan"
)

// Format returns the name of the format that the content shows. Where the content leaves a
// doubt it returns named, the format that the file's extension stands for.
func Format(src *filetext.Source, named string) string {
	text := strings.TrimSpace(src.Text)
	if src.IsPDF {
		return "pdf"
	}
	// TeX may begin with a brace, and JSON has no backslash outside its strings.
	if regexp.MustCompile(`^\{(\s|\{|%.*\n)*\\[a-zA-Z]`).MatchString(text) {
		return "tikz"
	}
	switch text[0] {
	case '{', '[':
		return ofJSON(src, named)
	case '<':
		root := regexp.MustCompile(`(?s)<!--.*?-->|<[?!][^>]*>|<(?:[\w.-]+:)?([\w.-]+)`)
		for _, m := range root.FindAllStringSubmatch(text, 1000) {
			if m[1] == "ipe" || m[1] == "graphml" || m[1] == "svg" {
				return m[1]
			} else if m[1] != "" {
				break
			}
		}
		return named
	}
	const comments = `(?:\s|//.*|#.*|/\*(?s:.*?)\*/)*`
	head := text[:min(len(text), headSize)]
	switch {
	case regexp.MustCompile(`^` + comments + `(?:\w+\s+(?:"[^"]*"|[\d.]+)` + comments +
		`)*graph\s*\[`).MatchString(head):
		return "gml"
	case regexp.MustCompile(`(?i)^` + comments + `(?:strict\s+)?(?:di)?graph\b[^{]*\{`).MatchString(head):
		return "dot"
	case regexp.MustCompile(`^(\s|%.*\n)*\\[a-zA-Z]`).MatchString(head):
		return "tikz"
	}
	return named
}

// ofJSON tells the dialects of JSON apart, by the keys of the document and of its first node.
func ofJSON(src *filetext.Source, named string) string {
	s := jsonscan.Scanner{Source: src.Fork()}
	found := ""
	if named == "geg" || named == "geojson" {
		found = named
	}
	for key := range s.Members {
		switch key {
		case "features", "geometry", "geometries", "coordinates":
			found = "geojson"
		case "nodes":
			return ofNodes(&s, named)
		}
		s.Skip()
	}
	return cmp.Or(found, "json")
}

func ofNodes(s *jsonscan.Scanner, named string) string {
	has := map[string]bool{}
	for range s.Elements {
		for key := range s.Members {
			has[key] = true
			s.Skip()
		}
		break
	}
	switch {
	case has["position"] && !has["x"]:
		return "geg"
	case named != "json" && edgesHavePaths(s):
		return "geg"
	}
	return "json"
}

// edgesHavePaths reports whether an edge has SVG path data, before any has bends.
func edgesHavePaths(s *jsonscan.Scanner) bool {
	if !strings.Contains(s.Text, `"path"`) {
		return false
	}
	s = &jsonscan.Scanner{Source: s.Fork()}
	isData := regexp.MustCompile(`^[Mm][\s\d.+-]`)
	for key := range s.Members {
		if key != "edges" && key != "links" {
			s.Skip()
			continue
		}
		for range s.Elements {
			for key := range s.Members {
				value := strings.TrimLeft(s.Skip(), `" `)
				if key == "bends" || key == "path" && isData.MatchString(value) {
					return key == "path"
				}
			}
		}
	}
	return false
}

// headSize is how many bytes are searched for the signs of a format: room for any opening comment.
const headSize = 1 << 16
