package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/contest"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/render"
)

// CheckOptions says what [Check] looks for. It has the fields of report.Options, which describes them.
type CheckOptions struct {
	K            *int
	Quasi        int
	Require      []class.Class
	Classes      bool
	Tolerance    float64
	Multigraph   bool
	Legible      bool
	Width        render.Length
	Labels       render.Labels
	FontSize     render.Length
	Style        *render.Style
	Grid         bool
	Strict       bool
	SkipPairwise bool
	Faces        bool
	Budget       int64
}

// Checked is all that [Check] has found.
type Checked struct {
	Source
	Asked  CheckOptions
	Report *arrangement.Report
	Blots  []legible.Blot
	// OffGrid has what is not as Asked.Grid requires.
	OffGrid []string
	// Survey, Required and Classes are nil unless classes were asked about, and the drawing is simple.
	Survey            *class.Survey
	Required, Classes []class.Answer

	// Pairwise is a set of pairwise crossing edges, and IsLargest says that there is no larger one.
	Pairwise  []int
	IsLargest bool
	// Offending is a set of Asked.Quasi such edges, and IsQuasiOpen says that the budget ran out in search of one.
	Offending   []int
	IsQuasiOpen bool
	Bundles     [][]int
	// Tangled counts the bundles that are.
	Tangled int
	// Plane is set if the faces were asked for.
	Plane *PlaneCounts
}

// PlaneCounts has the size of a DCEL.
type PlaneCounts struct{ Nodes, Segments, Faces int }

// Check examines a drawing.
func Check(ctx context.Context, source Source, opts CheckOptions) (*Checked, error) {
	if source.File == nil {
		return nil, finding.New(finding.Failure, "there is no drawing")
	}
	c := &Checked{Source: source, Asked: opts}
	if err := c.examine(ctx); err != nil {
		return nil, Explain(err)
	}
	return c, nil
}

func (c *Checked) examine(ctx context.Context) error {
	var plane *arrangement.DCEL
	var checkErr, buildErr error
	parallel.Both(func() {
		c.Report, checkErr = arrangement.Check(ctx, c.Drawing)
	}, func() {
		if c.Asked.Faces || c.Asked.Classes {
			plane, buildErr = arrangement.Build(ctx, c.Drawing)
		}
	})
	err := cmp.Or(checkErr, buildErr, c.findOffGrid())
	if err == nil && c.Asked.Multigraph {
		c.Report, err = c.Report.AsMultigraph(ctx)
	}
	if err == nil && c.Asked.Legible {
		c.Blots, err = legible.Blots(ctx, c.Drawing, c.paper())
	}
	if err != nil {
		return err
	}
	if c.Asked.Faces {
		c.Plane = &PlaneCounts{plane.NumNodes(), plane.NumSegments(), plane.NumFaces()}
	}
	return cmp.Or(c.findPairwise(ctx), c.findBundles(ctx), c.findClasses(ctx, plane))
}

func (c *Checked) findOffGrid() error {
	if !c.Asked.Grid || c.Report == nil {
		return nil
	}
	box, err := contest.BoxOf(c.Drawing)
	c.OffGrid = contest.Faults(c.Drawing, box)
	return err
}

// paper returns where the drawing is to be legible. The labels of a picture stand where its author has put them,
// and not where a figure would have them, so they are left out.
func (c *Checked) paper() legible.Options {
	paper := legible.Options{Width: float64(c.Asked.Width)}
	if c.Reading == nil {
		figure := render.Options{Labels: c.Asked.Labels, FontSize: c.Asked.FontSize, Style: c.Asked.Style}
		paper.Labels = render.LabelSizes(c.Drawing, figure)
	}
	return paper
}

func (c *Checked) findPairwise(ctx context.Context) (err error) {
	if c.Asked.Quasi > 0 {
		c.Offending, err = c.Report.Pairwise(ctx, c.Asked.Quasi, c.Asked.Budget)
		c.IsQuasiOpen = errors.Is(err, arrangement.ErrBudget)
	}
	if c.Asked.SkipPairwise {
		return ctx.Err()
	}
	c.Pairwise, c.IsLargest, err = c.Report.MaxPairwise(ctx, c.Asked.Budget)
	if len(c.Offending) > len(c.Pairwise) {
		c.Pairwise = c.Offending
	}
	return err
}

// KnowsBundles reports whether bundles were sought.
func (c *Checked) KnowsBundles() bool { return !c.Asked.SkipPairwise && c.Report.Simple() }

func (c *Checked) findBundles(ctx context.Context) error {
	if !c.KnowsBundles() {
		return nil
	}
	c.Bundles = c.Report.Bundles(max(2, c.K(), c.Report.MaxCrossingsPerEdge()))
	tangled, err := c.Report.Tangled(ctx, c.Bundles)
	for _, isTangled := range tangled {
		if isTangled {
			c.Tangled++
		}
	}
	return err
}

// AsksClasses reports whether any class was asked about.
func (c *Checked) AsksClasses() bool { return c.Asked.Classes || len(c.Asked.Require) > 0 }

func (c *Checked) findClasses(ctx context.Context, plane *arrangement.DCEL) (err error) {
	if !c.AsksClasses() || !c.Report.Simple() {
		return nil
	}
	opts := class.Options{Budget: c.Asked.Budget, Tolerance: c.Asked.Tolerance, Report: c.Report, Plane: plane}
	c.Survey, err = class.New(ctx, c.Drawing, opts)
	if err != nil {
		return err
	}
	for _, required := range c.Asked.Require {
		answer, err := c.Survey.Test(required)
		if err != nil {
			return err
		}
		c.Required = append(c.Required, answer)
	}
	if c.Asked.Classes {
		c.Classes, err = c.Survey.All()
	}
	return err
}

// K returns the K that was asked for, or else the drawing's own.
func (c *Checked) K() int {
	if c.Asked.K != nil {
		return *c.Asked.K
	}
	return c.Report.MaxCrossingsPerEdge()
}

// IsOverloaded reports whether an edge has more crossings than the K that was asked for.
func (c *Checked) IsOverloaded() bool { return c.Report.MaxCrossingsPerEdge() > c.K() }

// Lacks reports whether the drawing is known to lack simplicity, or a property that was required.
func (c *Checked) Lacks() bool {
	fails := func(a class.Answer) bool { return a.Decided && !a.Holds }
	return !c.Report.Simple() ||
		c.IsOverloaded() ||
		c.Offending != nil ||
		c.Asked.Strict && len(c.Doubts) > 0 ||
		len(c.Blots) > 0 ||
		len(c.OffGrid) > 0 ||
		slices.ContainsFunc(c.Required, fails)
}

// Undecided returns an error if a required property could not be decided within the budget.
func (c *Checked) Undecided() error {
	if c.IsQuasiOpen {
		return outOfBudget("it could tell whether %d edges cross pairwise", c.Asked.Quasi)
	}
	for _, a := range c.Required {
		if !a.Decided {
			return outOfBudget("it could tell whether the drawing is %v", a.Class)
		}
	}
	return nil
}

// outOfBudget says what the budget ran out before.
func outOfBudget(format string, args ...any) *finding.Finding {
	err := fmt.Errorf("%w before %s", arrangement.ErrBudget, fmt.Sprintf(format, args...))
	return Explain(err).With(finding.Remedy{Option: finding.Budget})
}

// Verdict names each property that was asked for, with "not" where it fails. It leaves out the doubts.
func (c *Checked) Verdict() string {
	parts := []string{c.simplicity(), c.planarity()}
	switch q := cmp.Or(c.Asked.Quasi, max(len(c.Pairwise), 2)+1); {
	case c.Offending != nil:
		parts = append(parts, fmt.Sprintf("not %d-quasiplanar", q))
	case c.IsQuasiOpen:
		parts = append(parts, fmt.Sprintf("perhaps %d-quasiplanar", q))
	case c.Asked.Quasi > 0 || c.IsLargest && c.Report.NumCrossings() > 0:
		parts = append(parts, fmt.Sprintf("%d-quasiplanar", q))
	}
	for _, a := range c.Required {
		if !slices.Contains(parts, Standing(a)) {
			parts = append(parts, Standing(a))
		}
	}
	if len(c.Blots) > 0 {
		parts = append(parts, "not legible")
	} else if c.Asked.Legible {
		parts = append(parts, "legible")
	}
	if len(c.OffGrid) > 0 {
		parts = append(parts, "not on the grid")
	} else if c.Asked.Grid {
		parts = append(parts, "on the grid")
	}
	return strings.Join(parts, ", ")
}

func (c *Checked) simplicity() string {
	switch violations := c.Violations(); {
	case len(violations) > 0 && violations[0].IsHidden():
		return "not simple (but no fault is visible in print)"
	case c.Report.AlmostSimple() && !c.Report.Simple():
		return "not simple (almost: only adjacent edges cross)"
	case !c.Report.Simple():
		return "not simple"
	case c.Report.HasParallels():
		return "simple as a multigraph"
	}
	return "simple"
}

func (c *Checked) planarity() string {
	switch {
	case c.IsOverloaded():
		return fmt.Sprintf("not %d-planar", c.K())
	case c.K() == 0 && c.Asked.K == nil:
		return "no crossing"
	}
	return fmt.Sprintf("%d-planar", c.K())
}

// Standing returns the name of a class, with "not" or "perhaps" before it unless it holds.
func Standing(a class.Answer) string {
	switch {
	case !a.Decided:
		return "perhaps " + a.Class.String()
	case !a.Holds:
		return "not " + a.Class.String()
	}
	return a.Class.String()
}
