package sketch

import (
	"fmt"

	"github.com/kqdraw/kqdraw/geom"
)

// Writable returns an error if d could not be read back from a file: if an id is
// repeated or, in a format that has only decimals, a coordinate is none.
func Writable(d *geom.Drawing, onlyDecimals bool) error {
	if err := d.Validate(); err != nil {
		return err
	}
	seen := make(map[string]struct{}, len(d.Vertices))
	for i, v := range d.Vertices {
		if seen[v.ID] = struct{}{}; len(seen) == i {
			return fmt.Errorf("the vertex id %q is used twice", v.ID)
		}
	}
	if onlyDecimals {
		for p := range d.Points {
			if !p.X.IsDecimal() || !p.Y.IsDecimal() {
				return fmt.Errorf("this format has only decimals, and cannot hold the point %v", p)
			}
		}
	}
	return nil
}
