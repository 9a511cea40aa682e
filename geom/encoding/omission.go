package encoding

// Omission is a part of a document that was not read.
type Omission struct {
	Kind OmissionKind
	// Page counts from 1, and is 0 for what is on none.
	Page int
	// Line is set for TeX source, where that is known.
	Line Line
	// Detail names the file or the figure, or gives TeX's error. It may be "".
	Detail string
}

// OmissionKind says what an [Omission] is.
type OmissionKind string

// The kinds of omissions.
const (
	// Pixels is an image.
	Pixels OmissionKind = "pixels"
	// Plot has axes or bars.
	Plot OmissionKind = "plot"
	// Schematic is any other drawing in which no graph was found.
	Schematic OmissionKind = "schematic"
	// Missing is a file that TeX did not find, and Broken another error after which it went on.
	Missing OmissionKind = "missing"
	Broken  OmissionKind = "broken"
)
