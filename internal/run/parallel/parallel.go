// Package parallel spreads independent jobs over the cores.
package parallel

import (
	"iter"
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers returns how many workers Each may use.
func Workers() int { return runtime.GOMAXPROCS(0) }

// Each runs job(worker, i) for every i below n, where worker is below workers,
// and no two jobs of one worker overlap. A job that returns false keeps later
// ones from starting; Each reports whether none did. The caller's goroutine is
// worker 0, and a panic of any worker is raised again there.
func Each(n, workers int, job func(worker, i int) bool) bool {
	var (
		next    atomic.Int64
		stopped atomic.Bool
		failure atomic.Pointer[any]
		group   sync.WaitGroup
	)
	work := func(worker int) {
		for i := int(next.Add(1) - 1); i < n && !stopped.Load(); i = int(next.Add(1) - 1) {
			if !job(worker, i) {
				stopped.Store(true)
			}
		}
	}
	for worker := 1; worker < min(workers, n); worker++ {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(&cause)
					stopped.Store(true)
				}
			}()
			work(worker)
		})
	}
	work(0)
	group.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
	return !stopped.Load()
}

// Ranges cuts the numbers below n into runs that are worth a core, and runs job on each.
func Ranges(n int, job func(from, to int)) {
	const run = 1 << 15
	Each((n+run-1)/run, Workers(), func(_, i int) bool {
		job(i*run, min((i+1)*run, n))
		return true
	})
}

// Both runs two jobs side by side.
func Both(first, second func()) {
	jobs := [2]func(){first, second}
	Each(2, Workers(), func(_, i int) bool {
		jobs[i]()
		return true
	})
}

// InOrder runs jobs on all cores, and yields their results in order. It is only so far ahead that
// a slow job leaves no core idle, so the jobs may be endless. A panic of a job is raised again in the caller.
func InOrder[T any](jobs iter.Seq[func() T]) iter.Seq[T] {
	const aheadPerWorker = 64
	return func(yield func(T) bool) {
		results := make(chan chan func() T, aheadPerWorker*Workers())
		cores := make(chan struct{}, Workers())
		stop := make(chan struct{})
		defer close(stop)
		go func() {
			defer close(results)
			for job := range jobs {
				result := make(chan func() T, 1)
				select {
				case results <- result:
				case <-stop:
					return
				}
				cores <- struct{}{}
				go func() {
					var value T
					defer func() {
						cause := recover()
						<-cores
						result <- func() T {
							if cause != nil {
								panic(cause)
							}
							return value
						}
					}()
					value = job()
				}()
			}
		}()
		for result := range results {
			if !yield((<-result)()) {
				return
			}
		}
	}
}
