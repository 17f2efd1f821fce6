package store

import (
	"context"
	"database/sql"
	"maps"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

const (
	sampledContracts = 2000
	probesOfEachKind = 100
)

// OldestWarning returns the day of the first warning whose case may reach into a month, or rules.Never.
func (s *Store) OldestWarning(ctx context.Context, month rules.Month) (day rules.Day, err error) {
	err = s.queryFile(ctx, "holds/oldest_warning", sql.Named("month_first", month.First())).one(&day)
	return day, err
}

// Survey gathers what the detectors of holds need to know of the whole base, within a span and in the weeks before it.
// Covered are the days that have home records. Single records cost far more than totals, so it reads them only from probeFrom on.
func (s *Store) Survey(ctx context.Context, policy *rules.Policy, within rules.Span, covered rules.Spans, probeFrom rules.Day) (holds.Survey, error) {
	survey := holds.Survey{Days: within, Carried: map[rules.SubscriberID][]holds.Carried{}}
	withLead := rules.Span{First: within.First - leadDays, Last: within.Last}
	for _, span := range covered {
		if span = span.Intersect(withLead); span.Len() > 0 {
			survey.Covered = append(survey.Covered, span)
		}
	}
	networks, err := s.networks(ctx)
	if err != nil {
		return survey, err
	}
	home := homeNetworks(policy, networks)
	var sampledDays relation
	var id rules.SubscriberID
	var carried holds.Carried
	err = inOrder(
		func() (err error) {
			survey.Files, err = s.surveyFiles(ctx, withLead, networks)
			return err
		},
		func() (err error) {
			survey.PartnerStops, err = s.partnerStops(ctx, policy, withLead, networks)
			return err
		},
		func() (err error) {
			survey.Strangers, err = s.strangers(ctx, withLead, home)
			return err
		},
		func() (err error) {
			survey.Answers, err = s.SignAnswers(ctx)
			return err
		},
		func() (err error) {
			survey.Sample, sampledDays, err = s.sample(ctx, withLead, home)
			return err
		},
		func() (err error) {
			survey.Shifts, err = s.shifts(ctx, withLead, sampledDays, networks)
			return err
		},
		func() (err error) {
			survey.ServiceDays, err = collect(s.queryFile(ctx, "holds/service_days", days(withLead, home)...), func(f *holds.ServiceDay) []any {
				return []any{&f.Day, &f.Service, &f.Home, &f.Records, &f.Quantity}
			})
			return err
		},
		func() (err error) {
			survey.Probes, err = s.probes(ctx, policy, rules.Span{First: probeFrom, Last: within.Last}, networks)
			return err
		},
		func() (err error) {
			survey.Replaced, err = collect(s.queryFile(ctx, "holds/replaced_terms", sql.Named("month", within.Last.Month())), func(r *holds.ReplacedTerms) []any {
				return append(productFields(&r.Product), &r.File, &r.By)
			})
			return err
		},
		func() (err error) {
			survey.Overwritings, err = s.Overwritings(ctx)
			return err
		},
		func() (err error) {
			survey.Renamed, err = collect(s.query(ctx, "select distinct file_id from moves where last_day >= ? order by file_id", within.Last.Month().First()), single[rules.FileID])
			return err
		},
		func() error {
			return s.query(ctx, "select name, warned_on, cause from carried_doubts join names using (name_id) order by all").each(
				func() { survey.Carried[id] = append(survey.Carried[id], carried) }, &id, &carried.WarnedOn, &carried.Cause)
		},
	)
	return survey, err
}

func (s *Store) surveyFiles(ctx context.Context, within rules.Span, networks []rules.Network) (map[rules.FileID]holds.File, error) {
	loaded, err := s.Files(ctx)
	if err != nil {
		return nil, err
	}
	var id rules.FileID
	var network int32
	networksOf := map[rules.FileID][]rules.Network{}
	err = s.queryFile(ctx, "holds/file_networks", days(within)...).each(func() { networksOf[id] = append(networksOf[id], networks[network]) }, &id, &network)
	files := map[rules.FileID]holds.File{}
	for _, f := range loaded {
		files[f.ID] = holds.File{Title: f.Title(), Feed: f.Feed(), Rows: f.Read, Days: f.Days, Networks: networksOf[f.ID]}
	}
	return files, err
}

// sample returns where a fair sample of the contracts was seen, and their day totals as holds/sampled_days gives them.
func (s *Store) sample(ctx context.Context, within rules.Span, atHome input) ([]holds.Presence, relation, error) {
	var (
		sample []holds.Presence
		id     int32
		p      holds.Presence
	)
	index := map[int32]int{}
	if err := s.queryFile(ctx, "holds/sample", days(within, sql.Named("most", sampledContracts))...).each(func() {
		index[id] = len(sample)
		sample = append(sample, holds.Presence{Keys: p.Keys, Term: p.Term, Seen: holds.DaySet{}, Home: holds.DaySet{}, HomeData: holds.DaySet{}, HomeVoice: holds.DaySet{}})
	}, &id, &p.Keys[0], &p.Keys[1], &p.Keys[2], &p.Term.First, &p.Term.Last); err != nil {
		return nil, relation{}, err
	}
	sampledDays, err := s.keep(ctx, "sampled_days", "holds/sampled_days", days(within, atHome, numbers("sample", slices.Collect(maps.Keys(index))))...)
	if err != nil {
		return nil, relation{}, err
	}
	var block rules.Day
	var seen, home, homeData, homeVoice uint32
	err = s.queryFile(ctx, "holds/presence", sampledDays).each(func() {
		p := &sample[index[id]]
		p.Seen[block] = seen
		p.Home[block] = home
		p.HomeData[block] = homeData
		p.HomeVoice[block] = homeVoice
	}, &id, &block, &seen, &home, &homeData, &homeVoice)
	return sample, sampledDays, err
}

func (s *Store) shifts(ctx context.Context, within rules.Span, sampledDays relation, networks []rules.Network) ([]holds.Shift, error) {
	var shifts []holds.Shift
	var shift holds.Shift
	var network int32
	err := s.queryFile(ctx, "holds/shifts", days(within, sampledDays)...).each(func() {
		shift.Network = ""
		if network >= 0 {
			shift.Network = networks[network]
		}
		shifts = append(shifts, shift)
	}, &shift.File, &shift.Month, &shift.Home, &network, &shift.Service, &shift.LogRatio, &shift.LogHigh, &shift.LogUsual, &shift.Names, &shift.Days)
	return shifts, err
}

func (s *Store) probes(ctx context.Context, policy *rules.Policy, within rules.Span, networks []rules.Network) ([]holds.SIM, error) {
	closer, err := s.keep(ctx, "closer", "holds/probes", days(within, homeNetworks(policy, networks), sql.Named("most", probesOfEachKind))...)
	if err != nil {
		return nil, err
	}
	detail := usage{networks: networks}
	err = detail.readDetail(ctx, s.Present(), policy, closer, within)
	var probes []holds.SIM
	for id := range detail.records.owners() {
		probes = append(probes, holds.SIM{})
		detail.addDetail(&probes[len(probes)-1], id)
	}
	return probes, err
}
