// Command archives builds kqdraw for Linux, macOS and Windows, on amd64 and arm64, with checksums and licences.
//
//	go run ./internal/tools/archives -o DIR [OS/ARCH …]
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing/fstest"

	"github.com/kqdraw/kqdraw/internal/tools/ship"
)

var allSystems = []string{
	"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64",
}

func main() {
	log.SetFlags(0)
	dir := flag.String("o", "", "the `folder` to write")
	flag.Parse()
	systems := flag.Args()
	if len(systems) == 0 {
		systems = allSystems
	}
	if err := write(*dir, systems); err != nil {
		log.Fatal("archives: ", err)
	}
}

func write(dir string, systems []string) error {
	if dir == "" {
		return errors.New("name a folder with -o")
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	checksums := ""
	for _, system := range systems {
		goos, arch, _ := strings.Cut(system, "/")
		program := ship.Program{Package: "cmd/kqdraw", OS: goos, Arch: arch}
		binary, errBuild := program.Build()
		licences, err := program.Licences()
		if err := cmp.Or(errBuild, err); err != nil {
			return err
		}
		name, data, err := pack(program, binary, licences)
		if err := cmp.Or(err, os.WriteFile(filepath.Join(dir, name), data, 0o644)); err != nil {
			return err
		}
		checksums += fmt.Sprintf("%x  %s\n", sha256.Sum256(data), name)
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), []byte(checksums), 0o644)
}

// pack returns the kind of archive that the program's system opens.
func pack(p ship.Program, binary []byte, licences string) (name string, data []byte, err error) {
	files := func(program string) fs.FS {
		return fstest.MapFS{program: {Data: binary, Mode: 0o755}, "licences.txt": {Data: []byte(licences), Mode: 0o644}}
	}
	var out bytes.Buffer
	name = "kqdraw-" + p.OS + "-" + p.Arch
	if p.OS == "windows" {
		archive := zip.NewWriter(&out)
		name += ".zip"
		err = cmp.Or(archive.AddFS(files("kqdraw.exe")), archive.Close())
	} else {
		packer := gzip.NewWriter(&out)
		archive := tar.NewWriter(packer)
		name += ".tar.gz"
		err = cmp.Or(archive.AddFS(files("kqdraw")), archive.Close(), packer.Close())
	}
	return name, out.Bytes(), err
}
