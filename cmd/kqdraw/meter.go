package main

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// meter shows progress on a terminal, once the work has taken a second.
type meter struct {
	mutex sync.Mutex
	to    io.Writer // nil unless it is a terminal
	bar   *progressbar.ProgressBar
	// shown is the stage on the bar, and stage the latest, with its share done in thousandths.
	shown, stage string
	share        int
}

const (
	patience = time.Second
	refresh  = 100 * time.Millisecond
)

func newMeter(to io.Writer) *meter {
	m := &meter{}
	if file, ok := to.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		m.to = to
		time.AfterFunc(patience, m.tick)
	}
	return m
}

func (m *meter) step(stage string, done, total int) {
	if m.to != nil {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.stage = stage
		m.share = min(999, 1000*done/max(total, 1))
	}
}

// tick draws the bar. Errors of the terminal are of no account.
func (m *meter) tick() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	defer time.AfterFunc(refresh, m.tick)
	if m.stage == "" {
		return
	}
	if m.stage != m.shown {
		m.erase()
		m.shown, m.bar = m.stage, progressbar.NewOptions(1000,
			progressbar.OptionSetWriter(m.to), progressbar.OptionSetDescription(m.stage),
			progressbar.OptionSetWidth(30),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetRenderBlankState(true))
	}
	_ = m.bar.Set(m.share)
}

func (m *meter) erase() {
	if m.bar != nil {
		_ = m.bar.Clear()
	}
	m.bar = nil
	m.shown = ""
}

// clear makes way for a message.
func (m *meter) clear() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.erase()
	m.stage = ""
}
