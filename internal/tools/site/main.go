// Command site writes the page of "kqdraw open" as a static folder, with the engine as WebAssembly.
//
//	go run ./internal/tools/site -o DIR
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/kqdraw/kqdraw/internal/live"
	"github.com/kqdraw/kqdraw/internal/tools/ship"
)

var (
	//go:embed transport.js
	transport string
	//go:embed worker.js
	worker string
)

func main() {
	log.SetFlags(0)
	dir := flag.String("o", "", "the `folder` to write")
	flag.Parse()
	if err := write(*dir); err != nil {
		log.Fatal("site: ", err)
	}
}

func write(dir string) error {
	if dir == "" {
		return errors.New("name a folder with -o")
	}
	engine := ship.Program{Package: "internal/tools/site/engine", OS: "js", Arch: "wasm"}
	binary, err := engine.Build()
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // The level is valid.
	_, errPack := packer.Write(binary)
	licences, errLicences := engine.Licences()
	root, errRoot := engine.Go("env", "GOROOT")
	runtime, err := os.ReadFile(filepath.Join(strings.TrimSpace(root), "lib", "wasm", "wasm_exec.js"))
	if err := cmp.Or(errPack, packer.Close(), errLicences, errRoot, err, os.MkdirAll(dir, 0o755)); err != nil {
		return err
	}
	files := live.Files()
	files["transport.js"] = strings.Replace(transport, "engineSize = 0", fmt.Sprint("engineSize = ", packed.Len()), 1)
	files["worker.js"] = string(runtime) + worker
	files["engine.wasm.gz"] = packed.String()
	files["licences.txt"] = licences
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			return err
		}
	}
	return nil
}
