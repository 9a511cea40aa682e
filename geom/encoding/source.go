package encoding

import "fmt"

// TeX allows TikZ source to be compiled, by a TeX engine of this machine. That runs the code of the source,
// without a shell and in a temporary folder. The code can read any file that the user can.
type TeX struct {
	// Path names the source in messages. The files that it takes in are looked for beside it.
	Path string
	// Engine is pdflatex, lualatex or xelatex. If it is empty, a "% !TEX program" line decides, or else it is pdflatex,
	// unless the source stops and asks for another.
	Engine string
	// Preamble names a file with the packages and macros for a source that is no whole document. It may be a whole
	// paper. If it is empty, a "% !TEX root" line names it.
	Preamble string
	// ChangesInputs lets [Original.Keep] change the files that the source takes in. The caller must then write
	// [Kept.Inputs] too.
	ChangesInputs bool
}

// Line is a line of a TeX source, from 1.
type Line struct {
	File   string
	Number int
}

// String returns the line in the form that editors jump to.
func (l Line) String() string { return fmt.Sprintf("%s:%d", l.File, l.Number) }

// Source says which lines of TeX drew a picture.
type Source struct {
	// Start is where the picture begins.
	Start Line
	// Vertices and Edges have an entry for each of those of the drawing, and Doubts for each doubt of the file.
	Vertices      []Line
	Edges, Doubts [][]Line
	// Held lists the vertices that [Original.Keep] cannot move, since no literal places them.
	Held []int
	// Graphic is set if the picture is a file that \includegraphics shows. The coordinates are then that file's.
	Graphic string
}
