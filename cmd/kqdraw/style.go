package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/render"
)

func (a *app) styleCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "style WHAT...",
		Short: "Print a style as CSS",
		Long: `Print what --style takes as CSS, to be edited. WHAT is a picture, whose look is taken,
or a CSS file, or one of ` + words.List(render.StyleNames()) + ".",
		Example: `  kqdraw style default
  kqdraw style figure.ipe > house.css`,
		Args: files(true),
		RunE: func(cmd *cobra.Command, args []string) error {
			style, err := a.readStyles(cmd.Context(), args)
			if err == nil {
				_, err = io.WriteString(a.stdout, style.String())
			}
			return err
		},
	}
}

// styleFlag has what --style names, and the style once that is read.
type styleFlag struct {
	names []string
	read  *render.Style
}

func (f *styleFlag) Type() string { return "stringArray" }

func (f *styleFlag) String() string { return strings.Join(f.names, ",") }

func (f *styleFlag) Set(name string) error {
	f.names = append(f.names, name)
	return nil
}

// readStyleFlag reads the style of a command that has the flag. A picture needs the flags for reading, so that must
// wait until all are parsed.
func (a *app) readStyleFlag(cmd *cobra.Command) (err error) {
	if flag := cmd.Flags().Lookup("style"); flag != nil {
		f := flag.Value.(*styleFlag)
		f.read, err = a.readStyles(cmd.Context(), f.names)
	}
	return err
}

// readStyles returns the style that some names and files make, or nil if there are none.
func (a *app) readStyles(ctx context.Context, names []string) (all *render.Style, err error) {
	for _, name := range names {
		style, isNamed := render.NamedStyle(name)
		if !isNamed {
			style, err = a.readStyle(ctx, name)
		}
		if err != nil {
			return nil, err
		}
		all = all.Then(style)
	}
	return all, nil
}

func (a *app) readStyle(ctx context.Context, path string) (*render.Style, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: there is no such file; the styles with names are %s",
			path, words.List(render.StyleNames()))
	} else if err != nil {
		return nil, job.About(path, err)
	}
	defer func() { _ = file.Close() }() // It was only read.
	// The flags that choose a page or overrule a reading are meant for the drawing.
	reading := a.reading.readingOf(path)
	return render.ReadStyle(ctx, file, path, encoding.Options{Limits: reading.Limits, TeX: reading.TeX})
}
