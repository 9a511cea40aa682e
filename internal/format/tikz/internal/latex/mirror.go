package latex

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// mirror lays out the author's folder under a root, and returns its place there. The folders on the way to the files of
// the job are real, and all else in them is a link. So each name means what it means to the author.
func (j Job) mirror(root string) (string, error) {
	top := j.Folder
	folder := ""
	for range j.height() {
		if parent := filepath.Dir(top); parent != top {
			folder = filepath.Join(filepath.Base(top), folder)
			top = parent
		}
	}
	folders := map[string]bool{".": true}
	for path, text := range j.Files {
		path = filepath.Join(folder, path)
		if !filepath.IsLocal(path) {
			continue // It lies above the top of the file system.
		}
		for dir := filepath.Dir(path); !folders[dir]; dir = filepath.Dir(dir) {
			folders[dir] = true
		}
		path = filepath.Join(root, path)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
			return "", err
		}
	}
	for dir := range folders {
		j.link(filepath.Join(top, dir), filepath.Join(root, dir))
	}
	return filepath.Join(root, folder), nil
}

// height returns how many folders above the author's are mirrored: as many as a path in the files climbs.
func (j Job) height() (most int) {
	climb := regexp.MustCompile(`(\.\./)*\.\.[/}]`)
	for path, text := range j.Files {
		for _, found := range climb.FindAllString(filepath.ToSlash(path)+" "+text, -1) {
			most = max(most, len(found)/len("../"))
		}
	}
	return most
}

// link gives a folder of the mirror a link to each entry of the true one that it lacks. What an earlier run of the
// author's has left for the next is not linked, since it may be stale.
func (j Job) link(from, into string) {
	entries, _ := os.ReadDir(from) // A folder that cannot be listed is searched by its own name.
	for _, entry := range entries {
		name := entry.Name()
		source, copied := filepath.Join(from, name), filepath.Join(into, name)
		if _, err := os.Lstat(copied); err == nil || strings.HasSuffix(name, ".aux") ||
			strings.HasPrefix(name, Name+"-tex-") {
			continue
		}
		if j.Engine != "lualatex" || !copyForLua(entry, source, copied) {
			_ = os.Symlink(source, copied) // Without it, the file is still found by a plain name.
		}
	}
}

// copyForLua copies a small file, and reports whether it did. Lua writes where it reads, and not where TeX writes, so
// the data and caches that it rewrites must be copies.
func copyForLua(entry os.DirEntry, source, copied string) bool {
	const largestCopy = 1 << 18
	info, err := entry.Info()
	if err != nil || !info.Mode().IsRegular() || info.Size() > largestCopy {
		return false
	}
	data, err := os.ReadFile(source)
	return err == nil && os.WriteFile(copied, data, 0o600) == nil
}
