package main

import (
	"os"
	"runtime/debug"
	"sync"
)

// ballast is never touched, but the garbage collector counts it as heap, and so lets that much
// more garbage gather. That saves a small job a tenth of its time.
var ballast = make([]byte, 48<<20) //nolint:unused // It works by being there.

// saveMemory has garbage collected early from now on. A large job has one core to spare for that.
var saveMemory = sync.OnceFunc(func() {
	ballast = nil
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50)
	}
})
