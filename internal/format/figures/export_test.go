package figures

import (
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/recognise"
)

// Read lets a test say whether the ink is needed.
func (f Format) Read(src *filetext.Source, needsInk bool) (recognise.Graph, error) {
	_, graph, err := f.read(src, needsInk)
	return graph, err
}
