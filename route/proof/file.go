package proof

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
)

// Name is that of a vertex. In a file it is a string, or a number that stands for its digits.
type Name string

// UnmarshalJSON implements [json.Unmarshaler].
func (n *Name) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte(`"`)) {
		return json.Unmarshal(data, (*string)(n))
	}
	var number json.Number
	if json.Unmarshal(data, &number) != nil || number == "" {
		return fmt.Errorf("%.40s is no name of a vertex", data)
	}
	*n = Name(number)
	return nil
}

// MaxBytes bounds a file, once it is unpacked.
const MaxBytes = 256 << 20

// Read reads a proof, which may be packed by gzip. It does not verify it.
func Read(r io.Reader) (*Proof, error) {
	buffered := bufio.NewReader(r)
	r = buffered
	if magic, _ := buffered.Peek(2); bytes.Equal(magic, []byte{0x1f, 0x8b}) {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, err
		}
		r = unpacked
	}
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("a proof may have at most %d bytes", MaxBytes)
	}
	p, err := decode(data)
	if bad, isBad := errors.AsType[*json.SyntaxError](err); isBad {
		return nil, fmt.Errorf("line %d: %w",
			1+bytes.Count(data[:min(bad.Offset, int64(len(data)))], []byte("\n")), err)
	}
	return p, err
}

// decode takes each key once, as it is spelt. Package json alone would let a later key overrule the claim that a
// reader sees at the top.
func decode(data []byte) (*Proof, error) {
	if err := json.Unmarshal(data, &struct{}{}); err != nil {
		return nil, err
	}
	p := &Proof{}
	var edges [][]Name
	missing := map[string]any{
		"proof": &p.Version, "edges": &edges, "classes": &p.Classes, "at_least": &p.AtLeast, "parts": &p.Parts,
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	_, _ = decoder.Token() // The text is known to be well formed.
	for decoder.More() {
		token, _ := decoder.Token()
		key := fmt.Sprint(token)
		if missing[key] == nil {
			return nil, fmt.Errorf("the key %.40q is not one of a proof, or is repeated", key)
		}
		if err := decoder.Decode(missing[key]); err != nil {
			return nil, fmt.Errorf("in %q: %w", key, err)
		}
		delete(missing, key)
	}
	if len(missing) > 0 || p.Version != Version {
		return nil, errors.New(`a proof has "proof": 1, "edges", "classes", "at_least" and "parts"`)
	}
	if slices.ContainsFunc(edges, func(e []Name) bool { return len(e) != 2 }) {
		return nil, errors.New("an edge has two ends")
	}
	for _, e := range edges {
		p.Edges = append(p.Edges, [2]Name(e))
	}
	return p, nil
}
