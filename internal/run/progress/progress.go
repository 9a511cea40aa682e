// Package progress carries a progress callback in a context.
package progress

import "context"

// Func is told how far a stage of the work has come.
type Func = func(stage string, done, total int)

type key struct{}

// With returns a context whose work reports to f. A nil f silences it.
func With(ctx context.Context, f Func) context.Context {
	return context.WithValue(ctx, key{}, f)
}

// Step reports progress, and returns the context's error if the work is to stop.
func Step(ctx context.Context, stage string, done, total int) error {
	if f, _ := ctx.Value(key{}).(Func); f != nil {
		f(stage, done, total)
	}
	return ctx.Err()
}

// Stride is how many turns of a tight loop share one report.
const Stride = 4096

// Tick is Step for a tight loop: it acts only on the multiples of Stride.
func Tick(ctx context.Context, stage string, done, total int) error {
	if done%Stride != 0 {
		return nil
	}
	return Step(ctx, stage, done, total)
}

// Steps is [Step] for work that is counted against a budget, which may be more than an int holds.
func Steps(ctx context.Context, stage string, spent, budget int64) error {
	const stepsPerUnit = 1 << 10
	return Step(ctx, stage, int(spent/stepsPerUnit), int(budget/stepsPerUnit))
}
