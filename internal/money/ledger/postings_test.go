package ledger

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fairroam/rules"
)

// paid gives what was paid for September or, if that is in doubt, the least, the most and the doubt.
func paid(b *Book) string {
	a := b.Of(of(september))
	if a.Doubt == "" {
		return a.PaidEUR().String()
	}
	return fmt.Sprintf("%s to %s: %s", a.Least().PaidEUR(), a.Most().PaidEUR(), a.Doubt)
}

type example struct {
	entries []entry
	want    string
}

func checkPaid(t *testing.T, examples map[string]example) {
	t.Helper()
	for name, c := range examples {
		if got := paid(bookOf(c.entries...)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func in(export rules.FileID, netEUR string) Posting {
	return posting(export, september, unstated, netEUR)
}

func TestEachPostingCountsOnceAndDifferentOnesAddUp(t *testing.T) {
	other := in(2, "7")
	other.Subscriber = "other"
	checkPaid(t, map[string]example{
		"rows of one export":                   {[]entry{in(1, "10"), in(1, "10")}, "20"},
		"the same export again":                {[]entry{in(1, "33"), in(2, "33.00")}, "33"},
		"the month so far, and then all of it": {[]entry{in(1, "15.40"), in(2, "15.40"), in(2, "17.60")}, "33"},
		"a part of an earlier export":          {[]entry{in(1, "15.40"), in(1, "17.60"), in(2, "17.60")}, "33"},
		"the sum of an earlier export":         {[]entry{posting(1, september, data, "31"), posting(1, september, calls, "2"), in(2, "33")}, "33"},
		"an export of other subscribers":       {[]entry{in(1, "33"), other}, "33"},
		"an export of another month":           {[]entry{in(1, "33"), posting(2, october, unstated, "5")}, "33"},
		"an export for each service":           {[]entry{posting(1, september, data, "33"), posting(2, september, calls, "2")}, "35"},
		"two invoices":                         {[]entry{in(1, "15.40").withID("A"), in(2, "17.60").withID("B")}, "33"},
		"two invoices of the same amount":      {[]entry{in(1, "16.50").withID("A"), in(2, "16.50").withID("B")}, "33"},
		"one invoice in two exports":           {[]entry{in(1, "16.50").withID("A"), in(2, "16.50").withID("A")}, "16.5"},
		"nothing, and then a charge":           {[]entry{in(1, "0"), in(2, "33")}, "33"},
		"cancelled and charged anew":           {[]entry{in(1, "39"), in(2, "-39"), in(2, "33")}, "33"},
		"the same in three exports":            {[]entry{in(1, "39"), in(2, "-39"), in(3, "33")}, "33"},
		"the same with the invoice's number":   {[]entry{in(1, "39").withID("A"), in(2, "-39").withID("A"), in(2, "33").withID("B")}, "33"},
		"credit notes after the charges":       {[]entry{in(1, "33"), in(2, "-5")}, "28"},
		"credit notes before the charges":      {[]entry{in(1, "-5"), in(2, "33")}, "28"},
		"the same credit in two exports":       {[]entry{in(1, "33"), in(1, "-5"), in(2, "-5.00")}, "28"},
		"two equal credits in one export":      {[]entry{in(1, "33"), in(2, "-5"), in(2, "-5")}, "23"},
		"two credit notes with their numbers":  {[]entry{in(1, "33"), in(2, "-10").withID("A"), in(3, "-10").withID("B")}, "13"},
		"an export that was unloaded":          {[]entry{in(1, "39"), in(2, "33"), Unloading{Export: 1}}, "33"},
	})
}

func TestWhetherAnExportAddsOrReplacesIsAsked(t *testing.T) {
	adds, replaces := Answer{Export: 2, Reading: Adds}, Answer{Export: 2, Reading: Replaces}
	checkPaid(t, map[string]example{
		"another amount":                      {[]entry{in(1, "15.40"), in(2, "17.60")}, "17.6 to 33: export_overlaps"},
		"nothing in place of a charge":        {[]entry{in(1, "33"), in(2, "0")}, "0 to 33: export_overlaps"},
		"one invoice with two amounts":        {[]entry{in(1, "39").withID("A"), in(2, "33").withID("A")}, "33 to 72: export_overlaps"},
		"it adds":                             {[]entry{in(1, "15.40"), in(2, "17.60"), adds}, "33"},
		"it adds, also where it is the same":  {[]entry{in(1, "16.50"), in(2, "16.50"), adds}, "33"},
		"but no invoice counts twice":         {[]entry{in(1, "16.50").withID("A"), in(2, "16.50").withID("A"), adds}, "16.5"},
		"it replaces":                         {[]entry{in(1, "39"), in(2, "33"), replaces}, "33"},
		"it replaces another invoice":         {[]entry{in(1, "39").withID("A"), in(2, "33").withID("B"), replaces}, "33"},
		"it replaces a charge and its credit": {[]entry{in(1, "33"), in(1, "-5"), in(2, "28"), replaces}, "28"},
		"it leaves a credit note of its own":  {[]entry{in(1, "39"), in(3, "-5"), in(2, "33"), replaces}, "28"},
		"it leaves another service":           {[]entry{posting(1, september, data, "33"), posting(2, september, calls, "2"), replaces}, "35"},
		"the later answer counts":             {[]entry{in(1, "39"), in(2, "33"), adds, replaces}, "33"},
	})
	open := journalOf(in(1, "15.40"), in(2, "17.60"), adds)
	if got := NewBook(open.UpTo(2)).Questions(); len(got) != 1 || got[0].Export != 2 || got[0].Doubt != ExportOverlaps || !slices.Equal(got[0].Accounts, []Key{of(september)}) {
		t.Errorf("the questions are %v, want one on export 2", got)
	}
	if got := NewBook(open).Questions(); got != nil {
		t.Errorf("%v is asked again", got)
	}
}

func TestOurChargesCountAsFarAsNoPostingSpeaksOfThem(t *testing.T) {
	fairUse, capped := charge(september, data, "12.10"), charge(september, overCap, "9.90")
	underAnotherNumber := posting(1, november, unstated, "12.10").withID(fairUse.ID)
	underAnotherNumber.Subscriber, underAnotherNumber.Known = "0676", false
	checkPaid(t, map[string]example{
		"one sum for both":                    {[]entry{fairUse, capped, in(1, "25")}, "25"},
		"only one ground":                     {[]entry{fairUse, capped, posting(1, september, overCap, "9.90")}, "22"},
		"by id, whatever the month and name":  {[]entry{fairUse, underAnotherNumber}, "12.1"},
		"by id, with another amount":          {[]entry{fairUse, in(1, "12").withID(fairUse.ID)}, "12"},
		"by id, rejected":                     {[]entry{fairUse, in(1, "0").withID(fairUse.ID)}, "0"},
		"by id, and then as a sum":            {[]entry{fairUse, in(1, "12.10").withID(fairUse.ID), in(2, "12.10")}, "12.1"},
		"by id, and then cancelled":           {[]entry{fairUse, in(1, "12.10").withID(fairUse.ID), in(2, "-12.10").withID(fairUse.ID)}, "0"},
		"cancelled and charged anew":          {[]entry{fairUse, in(1, "-12.10"), in(1, "10")}, "10"},
		"nothing, before our file was made":   {[]entry{in(1, "0"), fairUse}, "12.1"},
		"the export has the other line's id":  {[]entry{fairUse, capped, in(1, "9.90").withID(capped.ID)}, "9.9 to 22: line_rejected"},
		"the export has another ground":       {[]entry{fairUse, posting(1, september, overCap, "12.10")}, "12.1 to 24.2: line_rejected"},
		"a copy of the workspace has charged": {[]entry{fairUse, in(1, "9.90").withID(capped.ID)}, "22"},
	})
}

func TestACreditThatCarriesOutARefundIsThatRefund(t *testing.T) {
	billed, eleven := charge(september, data, "33"), refund(october, september, data, "11")
	credit := func(month rules.Month, netEUR string) Posting { return posting(1, month, unstated, "-"+netEUR) }
	byID := posting(2, august, unstated, "-11").withID(eleven.ID)
	checkPaid(t, map[string]example{
		"under the refund's month":         {[]entry{billed, eleven, credit(september, "11")}, "22"},
		"by its id, whatever the month":    {[]entry{billed, eleven, byID}, "22"},
		"by its id, without the minus":     {[]entry{billed, eleven, in(2, "11").withID(eleven.ID)}, "22"},
		"by its id, rejected":              {[]entry{billed, eleven, in(2, "0").withID(eleven.ID)}, "33"},
		"by its id, beside goodwill":       {[]entry{billed, eleven, byID, in(2, "-15")}, "7"},
		"by its id, beside equal goodwill": {[]entry{billed, eleven, byID, in(2, "-11")}, "11"},
		"by its id, and in another export": {[]entry{billed, eleven, credit(september, "11"), byID}, "11 to 22: credit_unclear"},
		"two files as one credit":          {[]entry{billed, eleven, refund(november, september, data, "20"), credit(september, "31")}, "2"},
		"only the second refund":           {[]entry{billed, eleven, refund(november, september, data, "20"), credit(september, "20")}, "2"},
		"a smaller credit":                 {[]entry{billed, eleven, credit(september, "5")}, "17"},
		"a larger credit":                  {[]entry{billed, eleven, credit(september, "20")}, "2 to 13: credit_unclear"},
		"a larger one that adds":           {[]entry{billed, eleven, credit(september, "20"), Answer{Export: 1, Reading: Adds}}, "2"},
		"a larger one that replaces":       {[]entry{billed, eleven, credit(september, "20"), Answer{Export: 1, Reading: Replaces}}, "13"},
		"made before the refund":           {[]entry{billed, credit(september, "11"), eleven}, "11"},
		"one refund, two credits":          {[]entry{billed, eleven, credit(september, "11"), credit(september, "11")}, "11"},
		"deducted from our charge":         {[]entry{billed, eleven, in(1, "22")}, "22"},
		"deducted from billing's charge":   {[]entry{in(1, "33"), eleven, in(2, "22")}, "22"},
		"not deducted":                     {[]entry{billed, eleven, in(1, "33")}, "22"},
	})
	two := refund(october, september, calls, "2")
	for name, c := range map[string]example{
		"under the billing file's month": {[]entry{eleven, credit(october, "11")}, ""},
		"under the next bill's":          {[]entry{eleven, credit(november, "11")}, ""},
		"two lines as one credit":        {[]entry{eleven, two, refund(october, august, data, "4"), credit(october, "13")}, ""},
		"two months as one credit":       {[]entry{eleven, refund(october, august, data, "4"), credit(november, "15")}, ""},
		"one refund, two credits":        {[]entry{eleven, credit(october, "11"), credit(november, "11")}, "2026-11 11"},
		"another amount":                 {[]entry{eleven, credit(october, "12")}, "2026-10 12"},
		"for an earlier month":           {[]entry{eleven, credit(august, "11")}, "2026-08 11"},
	} {
		var own []string
		for key, account := range bookOf(c.entries...).All() {
			if !account.CreditedEUR.IsZero() {
				own = append(own, fmt.Sprint(key.Month, " ", account.CreditedEUR))
			}
		}
		if got := strings.Join(own, ", "); got != c.want {
			t.Errorf("%s: billing's own credits are %q, want %q", name, got, c.want)
		}
	}
}

func TestALineThatAnExportLacksIsReported(t *testing.T) {
	taken, rejected, unpaid := charge(october, data, "20"), charge(october, calls, "2"), refund(october, september, data, "11")
	book := bookOf(charge(september, data, "33"), taken, rejected, unpaid, in(1, "20").withID(taken.ID))
	ids := func(since EntryID) (all []string) {
		for _, line := range book.RejectedSince(since) {
			all = append(all, line.ID)
		}
		return all
	}
	if got := ids(4); !slices.Equal(got, []string{rejected.ID, unpaid.ID}) || ids(5) != nil {
		t.Errorf("got %v, and after the export %v", got, ids(5))
	}
	allowed := Amounts{data: eur("20"), calls: eur("2")}
	if check, differs := book.Of(of(october)).Compare(of(october), allowed); !differs || check.Reason != NotBilled || !check.BilledEUR.Equal(eur("20")) {
		t.Errorf("%+v", check)
	}
}

func TestWhoHasChargedAMonth(t *testing.T) {
	ours := charge(september, data, "33")
	for name, c := range map[string]struct {
		entry                       entry
		loaded, adjusted, byBilling bool
	}{
		"a refund":             {entry: refund(october, september, data, "11"), adjusted: true},
		"a refund for August":  {entry: refund(september, august, data, "11")},
		"a credit by billing":  {entry: in(1, "-5"), adjusted: true},
		"a charge by billing":  {entry: in(1, "33"), loaded: true, adjusted: true, byBilling: true},
		"a charge of nothing":  {entry: in(1, "0"), loaded: true, adjusted: true},
		"our line carried out": {entry: in(1, "33").withID(ours.ID), loaded: true, adjusted: true},
		"billing's October":    {entry: posting(1, october, data, "33")},
	} {
		b := bookOf(ours, c.entry)
		if b.Loaded(september) != c.loaded || b.Adjusted(september) != c.adjusted || b.Has(september, Account.ChargedByBilling) != c.byBilling {
			t.Errorf("%s: loaded is %t, and adjusted %t", name, b.Loaded(september), b.Adjusted(september))
		}
	}
}
