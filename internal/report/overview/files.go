package overview

import (
	"fairroam/internal/report/render"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
)

// ExpiredText says that a file's records of erased days were not stored.
func ExpiredText(f store.File) words.Text {
	return words.T("%v has %v from days that a purge has erased. They were not stored.", "%v enthält %v von bereits gelöschten Tagen. Sie wurden nicht gespeichert.", f.Title(), words.Records(f.Expired))
}

// AccountColumns show what became of a file's rows.
var AccountColumns = []render.Column[store.File]{
	render.CountColumn(words.T("Read", "Gelesen"), func(f store.File) int64 { return f.Read }),
	render.CountColumn(words.T("Stored", "Gespeichert"), func(f store.File) int64 { return f.Stored() }),
	render.CountColumn(words.T("Duplicate", "Doppelt"), func(f store.File) int64 { return f.Duplicate }),
	render.CountColumn(words.T("Rejected", "Abgelehnt"), func(f store.File) int64 { return f.Rejected }),
}

// EventStanding says whether an event counts.
func EventStanding(e store.RecordedEvent) words.Text {
	switch {
	case e.Withdrawn && e.File == "":
		return words.T("withdrawn%v, but no such event was recorded", "zurückgezogen%v, ein solches Ereignis war aber nicht erfasst", wording.InBrackets(e.WithdrawnBecause))
	case e.Withdrawn:
		return words.T("withdrawn%v", "zurückgezogen%v", wording.InBrackets(e.WithdrawnBecause))
	case !e.Known:
		return words.T("recorded, but the subscriber is unknown", "erfasst, der Teilnehmer ist aber unbekannt")
	default:
		return words.T("recorded", "erfasst")
	}
}

// LeftOutText says how many rows were set aside as titles, footers or the like.
func LeftOutText(rows int64) words.Text {
	return words.T("%v left out as no data (totals, filtered, unproven messages or without usage)", "%v ausgelassen (Summen, gefiltert, Zustellung ungewiss oder ohne Nutzung)", rows)
}

// HomeConflictText says that records at home share an id.
func HomeConflictText(f store.File) words.Text {
	return words.T("%v has %v at home with the id of another and a different quantity. At home each counts.",
		"%v enthält im Inland %v mit der ID eines anderen und abweichender Menge. Im Inland zählt jeder.", f.Title(), words.Records(f.HomeConflicts))
}
