package census

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/internal/run/parallel"
)

// The size of a batch is fixed, so that the steps do not depend on the number of cores.
const (
	jobsPerBatch      = 16
	maxDrawingsPerJob = 32
)

// job is some drawings that one worker extends.
type job struct {
	drawings []*Drawing
	// extended counts the first of them that are extended in every way. The others must wait for another job.
	extended int
	// found has the extensions, and forms the canonical form of each.
	found []*Drawing
	forms []string
	steps int64
}

// extendBatch extends some of the waiting drawings. It reports whether the budget may suffice for more.
func (c *Census) extendBatch(ctx context.Context, budget int64) bool {
	jobs := c.nextJobs()
	for len(c.workers) < min(parallel.Workers(), len(jobs)) {
		c.workers = append(c.workers, c.newWorker(ctx))
	}
	stepsPerJob := (budget - c.Steps) / int64(len(jobs))
	parallel.Each(len(jobs), len(c.workers), func(w, i int) bool {
		c.workers[w].ctx = ctx
		c.workers[w].run(&jobs[i], stepsPerJob)
		return true
	})

	var unfinished []*Drawing
	taken := 0
	for _, j := range jobs {
		c.collect(j)
		taken += len(j.drawings)
		unfinished = append(unfinished, j.drawings[j.extended:]...)
	}
	// The unfinished drawings go back to the front of the queue.
	c.waiting = c.waiting[taken-len(unfinished):]
	copy(c.waiting, unfinished)
	c.isStuck = len(unfinished) == taken
	return !c.isStuck || len(jobs) > 1
}

// nextJobs shares out the first of the waiting drawings. If the census is stuck, one drawing gets all the steps.
func (c *Census) nextJobs() (jobs []job) {
	if c.isStuck {
		return []job{{drawings: c.waiting[:1]}}
	}
	perJob := min(maxDrawingsPerJob, (len(c.waiting)+jobsPerBatch-1)/jobsPerBatch)
	batch := c.waiting[:min(len(c.waiting), perJob*jobsPerBatch)]
	for drawings := range slices.Chunk(batch, perJob) {
		jobs = append(jobs, job{drawings: drawings})
	}
	return jobs
}

// collect keeps those extensions of a job whose forms are new.
func (c *Census) collect(j job) {
	c.Steps += j.steps
	for i, form := range j.forms {
		if _, isKnown := c.seen[form]; isKnown {
			continue
		}
		c.seen[form] = struct{}{}
		c.next = append(c.next, j.found[i])
		c.drawingBytes += overheadBytes + bytesPerMove*len(j.found[i].moves)
		c.formBytes += overheadBytes + len(form)
	}
}
