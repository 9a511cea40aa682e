//go:build ruleguard

// Package gorules has the project's own rules for golangci-lint, which runs them through gocritic.
package gorules

import "github.com/quasilyte/go-ruleguard/dsl"

// sideEffectInIf lets the header of an if declare variables, and change none.
func sideEffectInIf(m dsl.Matcher) {
	m.Match(
		`if $init; $_ { $*_ }`,
		`if $init; $_ { $*_ } else { $*_ }`,
		`if $init; $_ { $*_ } else if $*_ { $*_ }`,
		`if $init; $_ { $*_ } else if $*_ { $*_ } else { $*_ }`,
	).
		Where(!m["init"].Text.Matches(`^[\w, ]+ :=`)).
		At(m["init"]).
		Report("the header of an if changes something; give that a statement of its own")
}

// choiceByMap finds a map that stands in for if and else.
func choiceByMap(m dsl.Matcher) {
	m.Match(`map[bool]$_{$*_}`).Report("a map from bool hides a choice; write if and else, or two variables")
}
