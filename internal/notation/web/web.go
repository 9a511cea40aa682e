// Package web has what the exported HTML page and the live one share.
package web

import (
	_ "embed"
)

// Script defines svgElement and the class Viewport, and Style the common look.
var (
	//go:embed viewport.js
	Script string
	//go:embed page.css
	Style string
)
