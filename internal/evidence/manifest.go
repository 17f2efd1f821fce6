package evidence

import (
	"reflect"
	"slices"

	"github.com/pelletier/go-toml/v2"
	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/input/value"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/dossier"
	"fairroam/internal/words"
	"fairroam/rules"
)

// manifest is dossier.toml.
type manifest struct {
	Format         format             `toml:"format" comment:"A fairroam dossier. Start with report.pdf, and check it with: fairroam verify"`
	Layout         int                `toml:"layout"`
	Program        string             `toml:"program_version"`
	Subscriber     rules.SubscriberID `toml:"subscriber"`
	From           *rules.Day         `toml:"from" comment:"Each month from this day on has its inputs in a folder."`
	AsOf           rules.Day          `toml:"as_of"`
	Language       rules.Language     `toml:"language"`
	ClosedOn       *rules.Day         `toml:"closed_on" comment:"The day on which the month was frozen."`
	SettledThrough *rules.Day         `toml:"settled_through" comment:"Up to this day, cases are as in settled-cases.csv: their records are erased."`
	AcceptedGaps   []rules.Day        `toml:"accepted_gaps,omitempty" comment:"Days without home records that were treated as covered."`
	Billing        billing            `toml:"billing,omitempty" comment:"What became of the result. The operator states this; it does not follow from the records."`
	Statement      statement          `toml:"statement,omitempty" comment:"Who states this, and what else they know of the case."`
}

// billing is a month's account in the manifest. It leaves out the sign behind a hold, because a sign speaks of other
// subscribers too.
type billing struct {
	Charges        holds.State   `toml:"charges,omitempty"`
	Warning        holds.State   `toml:"warning,omitempty"`
	Causes         string        `toml:"causes,omitempty"`
	Reason         string        `toml:"reason,omitempty"`
	BilledEUR      string        `toml:"billed_net_eur,omitempty"`
	RefundedEUR    string        `toml:"refunded_net_eur,omitempty"`
	RefundDueEUR   string        `toml:"refund_due_net_eur,omitempty"`
	DroppedBecause string        `toml:"dropped_after_closing,omitempty"`
	Lines          []billingLine `toml:"lines,omitempty"`
}

// billingLine is a line of a billing file.
type billingLine struct {
	ID     string          `toml:"line_id"`
	File   rules.Day       `toml:"billing_as_of"`
	Kind   ledger.LineKind `toml:"kind"`
	NetEUR string          `toml:"net_eur"`
}

func manifestOf(e *analysis.Explanation, language rules.Language, program string) manifest {
	h := manifest{
		Format: formatOf(e.Policy), Layout: dossier.Layout(), Program: program,
		Subscriber: e.SIMs[0].Contract.Subscriber, AsOf: e.AsOf, Language: language, Billing: billingOf(e),
	}
	if !e.ClosedAt.IsZero() {
		h.ClosedOn = new(rules.DayOf(e.ClosedAt))
	}
	// A purge that has not touched the subscriber's warnings leaves no trace in their dossier.
	if slices.ContainsFunc(e.Working.Events, func(event rules.Event) bool { return event.Kind == rules.WarningSent && event.Date <= e.SettledThrough }) {
		h.SettledThrough = &e.SettledThrough
	}
	for _, gap := range e.Gaps {
		h.AcceptedGaps = slices.AppendSeq(h.AcceptedGaps, gap.Days())
	}
	return h
}

func billingOf(e *analysis.Explanation) billing {
	b := billing{Charges: e.Hold.Charges, Warning: e.Hold.Warning, DroppedBecause: oneLine(e.Account.DroppedBecause)}
	if b.Charges != holds.Clear || b.Warning != holds.Clear {
		b.Causes = e.Hold.Causes.String()
		b.Reason = oneLine(e.Hold.Reason)
	}
	if e.Account.BilledEUR.Valid {
		b.BilledEUR = e.Account.BilledEUR.Decimal.StringFixed(2)
	}
	if e.Account.RefundedEUR.IsPositive() {
		b.RefundedEUR = e.Account.RefundedEUR.StringFixed(2)
	}
	if e.Account.RefundDueEUR.IsPositive() {
		b.RefundDueEUR = e.Account.RefundDueEUR.StringFixed(2)
	}
	for _, line := range e.Account.Lines {
		b.Lines = append(b.Lines, billingLine{ID: line.ID, File: line.In.Last(), Kind: line.Kind, NetEUR: line.NetEUR.Abs().StringFixed(2)})
	}
	return b
}

// stated returns what the manifest says of the members, or else a month of the newest format. Decoding then says what is wrong.
func (m members) stated() manifest {
	var h struct {
		Format format     `toml:"format"`
		From   *rules.Day `toml:"from"`
		AsOf   rules.Day  `toml:"as_of"`
	}
	if err := toml.Unmarshal(m[manifestFile], &h); err != nil && h.Format <= newestFormat || h.Format < firstFormat {
		h.Format = newestFormat
	}
	return manifest{Format: h.Format, From: h.From, AsOf: h.AsOf}
}

func (m members) manifest() (h manifest, err error) {
	if err := toml.Unmarshal(m[manifestFile], &h); err != nil {
		return h, unreadable(manifestFile, err)
	}
	return h, h.check()
}

func errNewerFormat(f format) words.Text {
	return words.T("%v states format %v; this fairroam reads the formats up to %v. If the dossier is genuine, use a newer fairroam",
		"%v nennt Format %v; dieses fairroam liest die Formate bis %v. Ist das Dossier echt, verwenden Sie ein neueres fairroam", manifestFile, int(f), int(newestFormat))
}

func (d *decoded) decodeManifest(m members) error {
	h, err := m.manifest()
	if err != nil {
		return err
	}
	d.manifest = h
	d.AsOf = h.AsOf
	d.SettledThrough = rules.Always
	if h.SettledThrough != nil {
		d.SettledThrough = min(*h.SettledThrough, h.AsOf-1)
	}
	if h.ClosedOn != nil {
		d.ClosedAt = h.ClosedOn.Time()
	}
	for _, day := range h.AcceptedGaps {
		d.Gaps = d.Gaps.With(day)
	}
	b := h.Billing
	d.Hold = holds.Hold{Subscriber: h.Subscriber, Charges: b.Charges, Warning: b.Warning, Causes: holds.ParseCauses(b.Causes), Reason: b.Reason}
	d.Account = analysis.Account{
		BilledEUR: amountOf(b.BilledEUR), RefundedEUR: amountOf(b.RefundedEUR).Decimal, RefundDueEUR: amountOf(b.RefundDueEUR).Decimal, DroppedBecause: b.DroppedBecause,
	}
	for _, stated := range b.Lines {
		line := ledger.Line{ID: stated.ID, In: stated.File.Month(), Kind: stated.Kind, NetEUR: amountOf(stated.NetEUR).Decimal}
		if line.Kind == ledger.Refund {
			line.NetEUR = line.NetEUR.Neg()
		}
		d.Account.Lines = append(d.Account.Lines, line)
	}
	return nil
}

func amountOf(text string) decimal.NullDecimal {
	n, _, err := value.Number(text, value.Point)
	return decimal.NullDecimal{Decimal: n, Valid: err == nil}
}

// check refuses values that no release writes.
func (h manifest) check() error {
	invalid := func(key, value string) error {
		return words.T("%v, %v: %q is not valid there", "%v, %v: %q ist dort ungültig", manifestFile, key, shortened(value))
	}
	states := []holds.State{holds.Clear}
	if h.Format >= limitsFormat {
		states = append(states, holds.Held, holds.Released, holds.Dropped)
	}
	b := h.Billing
	switch {
	case h.Format < firstFormat || h.Format > newestFormat:
		return invalid("format", words.Bare(h.Format))
	// The reports of an earlier layout are not compared, so a dossier must not claim one that it cannot have.
	case h.Layout < 1 || h.Layout < billingLayout && (h.Format > firstFormat || !reflect.ValueOf(b).IsZero() || !reflect.ValueOf(h.Statement).IsZero()):
		return invalid("layout", words.Bare(h.Layout))
	case !releaseName.MatchString(h.Program):
		return invalid("program_version", h.Program)
	case !plausibleDays.Contains(h.AsOf):
		return invalid("as_of", h.AsOf.String())
	case h.From != nil && (h.Format < limitsFormat || len(h.months()) < 1 || len(h.months()) > MaxMonths):
		return invalid("from", h.From.String())
	case (h.From == nil) != (h.Statement.StatedOn == nil) || h.From != nil && !plausibleDays.Contains(*h.Statement.StatedOn):
		return invalid("statement.stated_on", orNever(h.Statement.StatedOn).String())
	case !h.Statement.isSound():
		return invalid("statement", "event")
	case len(b.Lines) > maxStatedEvents || slices.ContainsFunc(b.Lines, func(line billingLine) bool { return !euros.MatchString(line.NetEUR) }):
		return invalid("billing.lines", "net_eur")
	case !euros.MatchString(b.RefundDueEUR):
		return invalid("billing.refund_due_net_eur", b.RefundDueEUR)
	case h.Language != rules.English && h.Language != rules.German:
		return invalid("language", string(h.Language))
	case !slices.Contains(states, b.Charges):
		return invalid("billing.charges", string(b.Charges))
	case !slices.Contains(states, b.Warning):
		return invalid("billing.warning", string(b.Warning))
	case holds.ParseCauses(b.Causes).String() != b.Causes:
		return invalid("billing.causes", b.Causes)
	case !euros.MatchString(b.BilledEUR):
		return invalid("billing.billed_net_eur", b.BilledEUR)
	case !euros.MatchString(b.RefundedEUR):
		return invalid("billing.refunded_net_eur", b.RefundedEUR)
	default:
		return nil
	}
}
