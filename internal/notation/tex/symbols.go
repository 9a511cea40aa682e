package tex

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

// Prime is the text of a prime, which the font already draws raised.
const Prime = "′"

const thinSpace = 3.0 / 18

const operators = " log ln exp min max deg dim gcd sin cos tan lim inf sup det "

// table reads pairs of a name and its value.
func table(pairs string) map[string]string {
	m := map[string]string{}
	for pair := range slices.Chunk(strings.Fields(pairs), 2) {
		m[pair[0]] = pair[1]
	}
	return m
}

var symbols = func() map[string]string {
	m := table(`alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ
		iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ
		upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω
		Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
		ell ℓ infty ∞ partial ∂ nabla ∇ emptyset ∅ varnothing ∅ forall ∀ exists ∃ neg ¬ lnot ¬ top ⊤ bot ⊥
		angle ∠ triangle △ dots … ldots … cdots ⋯ prime ′ dagger † aleph ℵ
		langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ { { } } | ‖ # # % % & & _ _ $ $
		pm ± mp ∓ times × div ÷ cdot ⋅ circ ∘ bullet ∙ star ⋆ ast ∗ cup ∪ cap ∩ vee ∨ wedge ∧ lor ∨ land ∧
		oplus ⊕ otimes ⊗ setminus ∖
		le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ equiv ≡ sim ∼ simeq ≃ cong ≅ in ∈ notin ∉ ni ∋ prec ≺ succ ≻
		subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ perp ⟂ parallel ∥ mid ∣ to → rightarrow → leftarrow ← gets ←
		leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ mapsto ↦ uparrow ↑ downarrow ↓`)
	for _, name := range []string{",", ";", ":", " ", "quad"} {
		m[name] = " "
	}
	return m
}()

// Symbol returns the character of a math command, which is named without its backslash, or "".
func Symbol(name string) string { return symbols[name] }

var accents = table(`bar ¯ overline ¯ hat ˆ widehat ˆ tilde ˜ widetilde ˜ dot ˙ ddot ¨ check ˇ vec →`)

var commands = func() map[rune]string {
	m := map[rune]string{}
	for _, name := range slices.Sorted(maps.Keys(symbols)) {
		if r := []rune(symbols[name])[0]; r > unicode.MaxASCII && m[r] == "" {
			m[r] = name
		}
	}
	return m
}()

// commandFor returns the name of a math symbol.
func commandFor(r rune) (string, bool) {
	name, ok := commands[r]
	return name, ok
}

func punctuation(text string) string {
	return strings.NewReplacer("-", "−", "*", "∗", "~", " ").Replace(text)
}

// symbol returns a symbol with the spacing of its class.
func symbol(text string) Atom {
	atom := Atom{Text: text, Math: true}
	r := []rune(text)[0]
	switch {
	case strings.ContainsRune("+−∗±∓×÷⋅∘∙⋆∪∩∨∧⊕⊗∖", r):
		atom.Space = 4.0 / 18
	case strings.ContainsRune("=<>:≤≥≠≈≡∼≃≅∈∉∋≺≻⊂⊆⊃⊇⟂∥∣→←↔⇒⇐↦↑↓", r):
		atom.Space = 5.0 / 18
	case r == ',' || r == ';':
		return Atom{Group: []Atom{atom, {Space: thinSpace / 2}}}
	case 'α' <= r && r <= 'ω':
		atom.Text = string(r - 'α' + '𝛼')
	default:
		if i := slices.Index([]rune("ϵϑϰϕϱϖ"), r); i >= 0 {
			atom.Text = string('𝜖' + rune(i))
		}
	}
	return atom
}

// alphabets gives Unicode's first capital, small letter and digit of each math alphabet.
var alphabets = map[string][]rune{
	"mathit": []rune("𝐴𝑎0"), "mathrm": []rune("Aa0"), "mathbf": []rune("𝐀𝐚𝟎"), "mathsf": []rune("𝖠𝖺𝟢"),
	"mathtt": []rune("𝙰𝚊𝟶"), "mathcal": []rune("𝒜𝑎0"), "mathbb": []rune("𝔸𝕒𝟘"), "mathfrak": []rune("𝔄𝔞0"),
}

// elsewhere has the letters that Unicode keeps outside their alphabets.
var elsewhere = map[string]string{
	"mathit": "hℎ", "mathcal": "hℎBℬEℰFℱHℋIℐLℒMℳRℛ", "mathbb": "CℂHℍNℕPℙQℚRℝZℤ", "mathfrak": "CℭHℌIℑRℜZℨ",
}

func styled(r rune, alphabet string) rune {
	if alphabet == "" {
		alphabet = "mathit"
	}
	if _, after, ok := strings.Cut(elsewhere[alphabet], string(r)); ok {
		return []rune(after)[0]
	}
	switch first := alphabets[alphabet]; {
	case r >= 'a':
		return first[1] + r - 'a'
	case r >= 'A':
		return first[0] + r - 'A'
	default:
		return first[2] + r - '0'
	}
}
