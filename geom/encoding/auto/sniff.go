package auto

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding/internal/jsonscan"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
)

// sniff returns the format that the content shows, or else named.
func sniff(src *source.Source, named string) string {
	text := strings.TrimSpace(src.Text)
	if src.IsPDF {
		return "pdf"
	}
	switch text[0] {
	case '{', '[':
		return sniffJSON(src, named)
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
	head := text[:min(len(text), 1<<16)]
	switch {
	case regexp.MustCompile(`^` + comments + `(?:\w+\s+(?:"[^"]*"|[\d.]+)` + comments +
		`)*graph\s*\[`).MatchString(head):
		return "gml"
	case regexp.MustCompile(`(?i)^` + comments + `(?:strict\s+)?(?:di)?graph\b[^{]*\{`).MatchString(head):
		return "dot"
	}
	return named
}

// sniffJSON looks at the keys of the document and of its first node.
func sniffJSON(src *source.Source, named string) string {
	s, found := jsonscan.Scanner{Source: src.Fork()}, ""
	if named == "geg" || named == "geojson" {
		found = named
	}
	for key := range s.Members {
		switch key {
		case "features", "geometry", "geometries", "coordinates":
			found = "geojson"
		case "nodes":
			return sniffNodes(&s, named)
		}
		s.Skip()
	}
	return cmp.Or(found, "json")
}

func sniffNodes(s *jsonscan.Scanner, named string) string {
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
	s, isData := &jsonscan.Scanner{Source: s.Fork()}, regexp.MustCompile(`^[Mm][\s\d.+-]`)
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
