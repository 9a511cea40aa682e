//go:build linux

package bulk

import "syscall"

// adviseHugePages relies on large objects starting at a page. It is only advice,
// so a refusal does no harm.
func adviseHugePages(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
