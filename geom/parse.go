package geom

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// maxExponent keeps a short text from asking for a huge integer.
const maxExponent = 100_000

var errNotNumber = errors.New("not a finite decimal or p/q")

// ParseNum reads a decimal such as -1.5e3, or a fraction of integers such as 2/3.
func ParseNum(text string) (Num, error) {
	d, ok := scanDecimal(text)
	if !ok {
		return parseFraction(text)
	}
	if f, ok := d.float(text); ok {
		return Float(f), nil
	}
	if max(d.exponent, -d.exponent) > maxExponent {
		return Num{}, fmt.Errorf("its exponent is beyond ±%d", maxExponent)
	}
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		return Num{}, errNotNumber
	}
	return Rat(r), nil
}

func parseFraction(text string) (Num, error) {
	top, bottom, _ := strings.Cut(text, "/")
	p, okP := new(big.Int).SetString(strings.TrimSpace(top), 10)
	q, okQ := new(big.Int).SetString(strings.TrimSpace(bottom), 10)
	switch {
	case !okP || !okQ:
		return Num{}, errNotNumber
	case q.Sign() == 0:
		return Num{}, errors.New("a division by zero")
	}
	return Rat(new(big.Rat).SetFrac(p, q)), nil
}

// decimal is digits·10^exponent, without sign. If long, digits were lost.
type decimal struct {
	digits   uint64
	exponent int
	long     bool
}

// scanDecimal reads all of text as a decimal, and drops trailing zeros.
func scanDecimal[T string | []byte](text T) (d decimal, ok bool) {
	i := 0
	point := false
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		i++
	}
	for ; i < len(text) && text[i]|0x20 != 'e'; i++ {
		c := text[i]
		switch {
		case c == '.' && !point:
			point = true
			continue
		case c < '0' || c > '9':
			return d, false
		case d.digits < 1e18:
			d.digits = 10*d.digits + uint64(c-'0')
		default:
			d.long = d.long || c != '0'
			d.exponent++
		}
		ok = true
		if point {
			d.exponent--
		}
	}
	if i < len(text) {
		e, err := strconv.ParseInt(string(text[i+1:]), 10, 32)
		ok = ok && (err == nil || errors.Is(err, strconv.ErrRange))
		d.exponent += int(e)
	}
	if d.digits == 0 {
		return decimal{}, ok
	}
	for d.digits%10 == 0 {
		d.digits /= 10
		d.exponent++
	}
	return d, ok
}

// float returns the double whose shortest decimal d is, if there is one.
func (d decimal) float(text string) (float64, bool) {
	// Doubles tell all decimals of 15 digits apart, and hold 10²² exactly.
	if d.digits < 1e15 && -22 <= d.exponent && d.exponent <= 22 && !d.long {
		f := float64(d.digits)
		if text[0] == '-' {
			f = -f
		}
		if d.exponent < 0 {
			return f / math.Pow10(-d.exponent), true
		}
		return f * math.Pow10(d.exponent), true
	}
	f, err := strconv.ParseFloat(text, 64)
	return f, err == nil && shortestDigits(f) == d
}

func shortestDigits(f float64) decimal {
	var buf [32]byte
	d, _ := scanDecimal(strconv.AppendFloat(buf[:0], f, 'e', -1, 64))
	return d
}
