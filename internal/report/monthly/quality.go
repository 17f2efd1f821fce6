package monthly

import (
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
)

// addQuality lists the warnings, and then the account of each file.
func (m workbook) addQuality() {
	type row struct {
		overview.QualityWarning
		file *store.File
	}
	var rows []row
	for _, d := range m.quality {
		rows = append(rows, row{QualityWarning: d})
	}
	for i, f := range m.Quality.Files {
		rows = append(rows, row{QualityWarning: overview.QualityWarning{Topic: words.T("File", "Datei"), Subject: f.Title(), Text: fileText(f)}, file: &m.Quality.Files[i]})
	}
	var account []render.Column[row]
	for _, c := range overview.AccountColumns {
		account = append(account, render.NewColumn(c.Heading, c.Format, func(r row) render.Cell {
			if r.file == nil {
				return render.Cell{}
			}
			return c.Cell(*r.file)
		}))
	}
	addSheet(m, overview.SheetQuality, rows, []render.Column[row]{
		render.LabelColumn(words.T("Topic", "Thema"), func(r row) words.Text { return r.Topic }),
		render.IDColumn(words.T("Concerns", "Betrifft"), func(r row) string { return r.Subject }),
		render.ProseColumn(words.T("Finding", "Feststellung"), func(r row) words.Text { return r.Text }),
		render.NewColumn(words.T("Count", "Anzahl"), render.AsCount, func(r row) render.Cell {
			if r.Count == 0 {
				return render.Cell{}
			}
			return render.Count(r.Count)
		}),
	}, account)
}

func fileText(f store.File) words.Text {
	texts := []words.Text{f.Kind.Name()}
	if f.Days.Len() > 0 {
		texts = append(texts, words.Value(f.Days))
	}
	if f.LeftOut > 0 {
		texts = append(texts, overview.LeftOutText(f.LeftOut))
	}
	if f.Erased > 0 {
		texts = append(texts, words.T("%v since erased", "%v inzwischen gelöscht", f.Erased))
	}
	return words.Join("; ", append(texts, words.Plain("SHA-256 "+string(f.Digest)))...)
}
