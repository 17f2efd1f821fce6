package analysis

import (
	"context"
	"slices"

	"fairroam/internal/money/changes"
	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// interim is all that has happened since a month's last analysis.
type interim struct {
	*workspace
	result   *Result
	accounts *accounts
	draft    store.Draft
	// files are by the subscribers on whom they may bear. The empty id has them all.
	files map[rules.SubscriberID][]store.FileSince
	// entries are the causes that the journal shows, by the accounts that they concern.
	entries map[ledger.Key][]words.Text
}

// addCauses gives each of a result's changes the files, decisions and settings that can have moved it.
func (w *workspace) addCauses(ctx context.Context, r *Result, a *accounts, draft store.Draft) (err error) {
	in := interim{workspace: w, result: r, accounts: a, draft: draft, entries: map[ledger.Key][]words.Text{}}
	all := r.Since.Changes
	if draft.Complete {
		ids := make([]rules.SubscriberID, len(all))
		for i, c := range all {
			ids[i] = c.Subscriber
		}
		if in.files, err = r.edition.FilesSince(ctx, draft.Month, ids); err != nil {
			return err
		}
		in.readJournal()
	}
	then := ledger.NewBook(a.UpTo(draft.LastEntry))
	for i := range all {
		c := &all[i]
		c.Causes = in.causesOf(c.Item)
		c.PaidEUR = a.book.Of(c.Key).PaidBackEUR().Sub(then.Of(c.Key).PaidBackEUR())
	}
	return nil
}

// causesOf returns what names the item's subscriber, and the settings that have changed. If there is nothing of the
// kind, it returns all that can bear on everyone, as a file of other people's home records does.
func (in *interim) causesOf(item changes.Item) []words.Text {
	causes := slices.Concat(filesUpTo(in.files[item.Subscriber], item.Month), in.entries[item.Key])
	// A closed month keeps its own policy.
	if _, closed := in.closing(item.Month); !closed || item.Month == in.draft.Month {
		for _, key := range in.result.Since.Settings {
			causes = append(causes, words.T("the setting %v", "die Einstellung %v", key))
		}
		if in.draft.Complete && in.draft.AcceptGaps != in.result.AcceptGaps {
			causes = append(causes, words.Plain("--accept-gaps"))
		}
	}
	if len(causes) > 0 {
		return causes
	}
	causes = filesUpTo(in.files[""], item.Month)
	for _, closing := range in.accounts.Closings {
		if in.draft.Complete && closing.Entry > in.draft.LastEntry {
			causes = append(causes, words.T("the closing of %v", "der Abschluss von %v", closing.Month))
		}
	}
	for _, answer := range in.accounts.Answers {
		if in.draft.Complete && answer.Entry > in.draft.LastEntry {
			causes = append(causes, words.T("the answer on %v", "die Antwort zu %v", in.accounts.names[answer.Export]))
		}
	}
	if in.draft.Complete && in.draft.ErasedBefore != in.horizon.ErasedBefore {
		causes = append(causes, words.T("the purge of the records before %v", "das Löschen der Datensätze vor dem %v", in.horizon.ErasedBefore))
	}
	switch {
	case len(causes) > 0:
		return causes
	case in.draft.Complete:
		return []words.Text{words.T("a newly adopted policy, or a new release of fairroam", "eine neu übernommene Richtlinie oder eine neue fairroam-Version")}
	default:
		return []words.Text{words.T("what was loaded or decided since an earlier release analysed the month", "was seit der Auswertung mit einer früheren Version geladen oder entschieden wurde")}
	}
}

// filesUpTo names the files that bear on a month.
func filesUpTo(files []store.FileSince, month rules.Month) []words.Text {
	var causes []words.Text
	for _, f := range files {
		overwritten := f.Unloaded && slices.ContainsFunc(files, func(other store.FileSince) bool { return !other.Unloaded && other.Title() == f.Title() })
		if f.FirstDay <= month.Last() && !overwritten {
			causes = append(causes, causeOfFile(f))
		}
	}
	return causes
}

func causeOfFile(f store.FileSince) words.Text {
	if f.Unloaded {
		return words.T("%v (unloaded)", "%v (entladen)", f.Title())
	}
	return words.Plain(f.Title())
}

// readJournal notes the decisions, billing files, exports and answers since the analysis.
func (in *interim) readJournal() {
	a, last := in.accounts, in.draft.LastEntry
	note := func(key ledger.Key, cause words.Text) {
		if !slices.ContainsFunc(in.entries[key], func(noted words.Text) bool { return noted.Error() == cause.Error() }) {
			in.entries[key] = append(in.entries[key], cause)
		}
	}
	for _, d := range a.Decisions {
		if d.Entry > last {
			note(ledger.Key{Subscriber: d.Subscriber, Month: d.Month}, words.T("the decision to %v (%v)", "die Entscheidung „%v“ (%v)", d.Verdict.Name(), d.Reason))
		}
	}
	for _, line := range a.Lines {
		if line.Entry > last && line.In != in.draft.Month {
			note(line.Key, words.Plain(ledger.FileName(line.In)))
		}
	}
	exports := map[rules.FileID]words.Text{}
	for _, answer := range a.Answers {
		if answer.Entry > last {
			exports[answer.Export] = words.T("the answer on %v", "die Antwort zu %v", a.names[answer.Export])
		}
	}
	for _, f := range in.files[""] {
		exports[f.ID] = causeOfFile(f)
	}
	for _, p := range a.Postings {
		if cause, changed := exports[p.Export]; changed {
			note(p.Key, cause)
		}
	}
}
