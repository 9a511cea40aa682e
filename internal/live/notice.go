package live

import (
	"errors"
	"strings"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
)

// notice tells of the last thing that happened, and offers buttons for what may help.
type notice struct {
	Text    string   `json:"text"`
	IsError bool     `json:"isError"`
	Buttons []string `json:"buttons"`
	// presses has what each button does.
	presses []func() error
}

func (n *notice) offer(label string, press func() error) {
	n.Buttons = append(n.Buttons, label)
	n.presses = append(n.presses, press)
}

// press does what a button of the notice stands for.
func (n notice) press(button int) error {
	if uint(button) >= uint(len(n.presses)) {
		return errGone
	}
	return n.presses[button]()
}

// warnOf returns a notice with some first words, and then some warnings.
func warnOf(first string, warnings []finding.Finding) notice {
	lines := []string{first}
	for _, warning := range warnings {
		lines = append(lines, warning.Plain())
	}
	return notice{Text: strings.Join(lines, "\n")}
}

// plain returns an error in the page's words, which name no flag.
func plain(err error) string { return job.Explain(err).Plain() }

// fail tells of an error, with a button for each of its remedies that is work on the present drawing.
func (s *Session) fail(err error) {
	if failure, isOfReading := errors.AsType[*readFailure](err); isOfReading {
		s.notice = failure.notice()
		return
	}
	f := job.Explain(err)
	s.notice = notice{Text: f.Plain(), IsError: true}
	if f.Kind != finding.Refusal {
		return
	}
	// The faults that stand in the way are not listed here, since the panel has them.
	for _, remedy := range f.Remedies {
		switch remedy.Option {
		case finding.Repair, finding.RepairFirst:
			s.notice.Text = "The drawing is not simple."
			s.notice.offer("Repair it", func() error { return s.start(action{Do: string(finding.Repair)}) })
		case finding.DropRepeats:
			s.notice.Text = "No curve can mend loops or parallel edges."
			s.notice.offer("Delete loops and repeated edges", func() error {
				return s.edit(action{Do: "drop repeats"})
			})
		}
	}
}

// readFailure is an error of reading, with how to try again.
type readFailure struct {
	error
	reading job.Reading
	retry   func(job.Reading)
}

// notice has a button for each remedy that is another way to read.
func (f *readFailure) notice() notice {
	n := notice{Text: plain(f.error), IsError: true}
	for _, remedy := range job.Explain(f.error).Remedies {
		if other, isWhole := f.reading.With(remedy); isWhole {
			n.offer(labelOf(remedy), func() error {
				f.retry(other)
				return nil
			})
		}
	}
	return n
}

// labelOf returns the words on the button for a remedy that changes the reading.
func labelOf(remedy finding.Remedy) string {
	if remedy.Reading != "" {
		return "Read it as " + remedy.Reading
	}
	switch remedy.Option {
	case finding.Ignore:
		return "Leave it out"
	case finding.Vertex:
		return "That is a vertex"
	case finding.Edge:
		return "That is an edge"
	case finding.Through:
		return "The line goes through it"
	case finding.Behind:
		return "The line passes behind it"
	case finding.DropRepeats:
		return "Drop loops and repeated edges"
	case finding.Draw:
		return "Find a drawing of it"
	case finding.Columns:
		return "Take columns " + remedy.Value
	}
	return "Read it as " + remedy.Value
}
