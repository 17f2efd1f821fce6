package ledger

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// Doubt is why a refund waits: it rests on something that is missing or unclear, and not on a new fact.
type Doubt string

// The doubts. The first five are about what is owed, and the others about what was billed.
const (
	FileUnloaded      Doubt = "file_unloaded"
	CaseUnchecked     Doubt = "case_unchecked"
	ProductUnknown    Doubt = "product_unknown"
	TermsUndated      Doubt = "terms_undated"
	ContractErased    Doubt = "contract_erased"
	ExportImplausible Doubt = "export_implausible"
	ExportOverlaps    Doubt = "export_overlaps"
	CreditUnclear     Doubt = "credit_unclear"
	LineRejected      Doubt = "line_rejected"
)

// Doubts returns every doubt.
func Doubts() []Doubt {
	return []Doubt{
		FileUnloaded, CaseUnchecked, ProductUnknown, TermsUndated, ContractErased, ExportImplausible, ExportOverlaps, CreditUnclear, LineRejected,
	}
}

// HeldRefund is the part of a refund that waits until the data is mended, or a person decides.
type HeldRefund struct {
	Key
	NetEUR decimal.Decimal
	Doubt  Doubt
	// Files are the names of the files that the doubt is about, if it is about any.
	Files []string
}

// Question is about one of billing's exports. Its doubt is [ExportOverlaps] or [ExportImplausible].
type Question struct {
	Export rules.FileID
	File   string // The caller sets it to the export's name.
	Doubt  Doubt
	// Accounts are those that the answer bears on, in order.
	Accounts []Key
}

// ask adds an account to the question about an export.
func (b *Book) ask(export rules.FileID, doubt Doubt, about Key) {
	asked := exportDoubt{export: export, doubt: doubt}
	b.asked[asked] = append(b.asked[asked], about)
}

type exportDoubt struct {
	export rules.FileID
	doubt  Doubt
}

// Questions returns the open questions, in the order of the exports. [Book.CheckAmounts] may add more.
func (b *Book) Questions() []Question {
	var all []Question
	for asked, keys := range b.asked {
		keys = slices.Compact(slices.SortedFunc(slices.Values(keys), CompareKeys))
		all = append(all, Question{Export: asked.export, Doubt: asked.doubt, Accounts: keys})
	}
	slices.SortFunc(all, func(a, b Question) int { return cmp.Or(cmp.Compare(a.Export, b.Export), cmp.Compare(a.Doubt, b.Doubt)) })
	return all
}

// CompareKeys orders accounts by subscriber, and then by month.
func CompareKeys(a, b Key) int {
	return cmp.Or(cmp.Compare(a.Subscriber, b.Subscriber), cmp.Compare(a.Month, b.Month))
}

// putInDoubt gives an account another reading. It widens the range of what may have been paid.
func (a *Account) putInDoubt(doubt Doubt, export rules.FileID, other Account) {
	other.least, other.most = nil, nil
	switch paid := other.PaidEUR(); {
	case paid.LessThan(a.Least().PaidEUR()):
		a.least = &other
	case paid.GreaterThan(a.Most().PaidEUR()):
		a.most = &other
	default:
		return
	}
	// An export that cannot be right is the first thing to clear up.
	if a.Doubt == "" || doubt == ExportImplausible {
		a.Doubt, a.DoubtedExport = doubt, export
	}
}

// Least returns the reading of the account under which the subscriber has paid the least. A refund by it is safe to pay.
func (a Account) Least() Account { return *cmp.Or(a.least, &a) }

// Most returns the reading of the account under which the subscriber has paid the most.
func (a Account) Most() Account { return *cmp.Or(a.most, &a) }
