package papers

import (
	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/words"
)

// checkOneHolder refuses a case file that may be about two people.
func checkOneHolder(file *analysis.CaseFile) error {
	if month, changed := file.NewHolderFrom(); changed {
		return office.Refused{Text: words.T("%v cannot be shown with the months before it: the contract then has another customer or day of activation. Write a dossier for each holder's months or, if it is the same person, add --same-holder",
			"%v lässt sich nicht mit den Monaten davor darstellen: Der Vertrag hat dann einen anderen Kunden oder Aktivierungstag. Schreiben Sie je Inhaber ein Dossier oder geben Sie --same-holder an, wenn es dieselbe Person ist", month)}
	}
	for _, e := range file.Months {
		if e.Handover != nil {
			return office.Refused{Text: words.T("%v cannot be shown: %v", "%v lässt sich nicht darstellen: %v", e.AsOf.Month(), errHandover(e))}
		}
	}
	return nil
}

// errHandover says which list has changed the holder with no date, and what to do.
func errHandover(e *analysis.Explanation) error {
	h := e.Handover
	list := e.Sources[h.File].Title()
	if h.Number != "" {
		return office.Refused{Text: words.T("%v gives the number %v to another contract with no date, so papers with the records of %v could hold another person's. Export those days by subscriber id, or list each holder with the first and last day; if it is the same person, add --same-holder",
			"%v gibt die Nummer %v ohne Datum an einen anderen Vertrag; Unterlagen mit den Datensätzen von %v könnten daher die einer anderen Person enthalten. Exportieren Sie diese Tage nach Teilnehmerkennung oder führen Sie jeden Inhaber mit erstem und letztem Tag an; ist es dieselbe Person, geben Sie --same-holder an",
			list, h.Number, h.Subscriber)}
	}
	return office.Refused{Text: words.T("%v gives the contract of %v to another customer with no date, so papers could hold the former customer's records. Load the day of the change as `activated` or, if it is the same person, add --same-holder",
		"%v gibt den Vertrag von %v ohne Datum an einen anderen Kunden; Unterlagen könnten daher Datensätze des früheren Kunden enthalten. Laden Sie den Tag des Wechsels als `activated` oder geben Sie --same-holder an, wenn es dieselbe Person ist",
		list, h.Subscriber)}
}
