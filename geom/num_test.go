package geom_test

import (
	"encoding/json"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/testkit"
)

func num(text string) geom.Num { return testkit.Must(geom.ParseNum(text)) }

var spellings = map[string]string{
	"0.1": "0.1", "-0": "0", "+1.50e2": "150", ".5": "0.5", "5.": "5", "2/-6": "-1/3", "1/8": "0.125", "010/4": "2.5",
	"9007199254740993": "9007199254740993", "0.30000000000000004": "0.30000000000000004",
	"0.1000000000000000055511151231257827": "0.1000000000000000055511151231257827",
	"1e-330":                               "0." + strings.Repeat("0", 329) + "1",
	"1e310":                                "1" + strings.Repeat("0", 310),
}

func TestNumbersAreKeptExactly(t *testing.T) {
	for text, want := range spellings {
		var again geom.Num
		err := json.Unmarshal(testkit.Must(json.Marshal(num(text))), &again)
		if got := num(text).String(); got != want || err != nil || again.Cmp(num(text)) != 0 {
			t.Errorf("%s: got %s, and %v, %v through JSON", text, got, again, err)
		}
	}
	for _, text := range []string{
		"", "-", ".", "1e", "e1", "NaN", "Inf", "0x10", "1_000", "1/0", "1.5/2", "1,5", "1e999999999",
	} {
		if n, err := geom.ParseNum(text); err == nil {
			t.Errorf("%q was read as %v", text, n)
		}
	}
}

func TestArithmeticIsExact(t *testing.T) {
	for want, got := range map[string]geom.Num{
		"0.3": num("0.1").Add(num("0.2")), "1": num("1/3").Mul(geom.Int(3)), "-1/6": num("1/3").Sub(num("0.5")),
		"0.67": num("2/3").Round(2), "1200": num("1249").Round(-2), "4611686018427387905": geom.Int(1<<62 + 1),
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
	if num("0.1").Cmp(num("0.1000000000000000000001")) != -1 || num("1e400").Cmp(num("1e399")) != 1 {
		t.Error("numbers that share a double were not told apart")
	}
}

func FuzzParseNum(f *testing.F) {
	for text := range spellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := geom.ParseNum(text)
		if err != nil || strings.Contains(text, "/") {
			return // Package big reads 010/4 as octal.
		}
		// It also refuses zero with a huge exponent.
		if want, ok := new(big.Rat).SetString(text); ok && n.Rat().Cmp(want) != 0 || !ok && n.Rat().Sign() != 0 {
			t.Errorf("%q was read as %v", text, n)
		}
	})
}

// Sums and products of short decimals take a way of their own, whose limits these straddle.
func TestShortDecimalsAgreeWithRationals(t *testing.T) {
	rng := testkit.Seeded(1)
	random := func() geom.Num {
		digits := rng.Int64N(int64(math.Pow10(1+rng.IntN(17)))) * int64(1-2*rng.IntN(2))
		return geom.Rat(big.NewRat(digits, int64(math.Pow10(rng.IntN(9)))))
	}
	for range testkit.Rounds(20_000, 2_000_000) {
		a, b := random(), random()
		if a.Add(b).Rat().Cmp(new(big.Rat).Add(a.Rat(), b.Rat())) != 0 ||
			a.Mul(b).Rat().Cmp(new(big.Rat).Mul(a.Rat(), b.Rat())) != 0 {
			t.Fatalf("%v and %v give %v and %v", a, b, a.Add(b), a.Mul(b))
		}
	}
}
