package papers_test

import (
	"os"
	"testing"

	"fairroam/internal/office"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/office/papers"
)

func TestSeveralSubscribersGetAFileEach(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Import(team.Export("in", ot.Roamers("", "anna", "ben", "cara")))
	order := orderFor("anna")
	order.ListPath = team.Write("list.csv", "Teilnehmer;Notiz\nben;a, b\nben;twice\n0676 1000002;by number\n")
	ot.Fails[office.WrongCall](team, writing(team, papers.Letters, order, "all.pdf"), "--out must be a folder")
	ot.Fails[office.WrongCall](team, writing(team, papers.Letters, orderFor(), "letters"), "name a subscriber")

	team.Contains(team.Do(writing(team, papers.Letters, order, "letters")), "names no operator")
	written, err := os.ReadDir(team.Path("letters"))
	team.Check(err)
	if len(written) != 3 || !team.Has("letters/letter-2026-09-cara.pdf") {
		t.Errorf("the letters are %v, want one each for anna, ben and cara", written)
	}

	order.Reference = "RSTR 7/26"
	ot.Fails[office.WrongCall](team, writing(team, papers.Dossiers, order, "dossiers"), "a reference belongs to one case")
}
