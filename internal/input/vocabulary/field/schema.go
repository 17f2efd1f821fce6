package field

import (
	"slices"

	"fairroam/internal/input/parsed"
)

// Schema returns the fields that a kind of table must have, at least one from each set, and those that it may have.
func Schema(k parsed.Kind) (required []Set, optional []Field) {
	switch k {
	case parsed.Usage:
		return []Set{AnyName, {Timestamp}, AnyNetwork, anyService, AnyQuantity},
			[]Field{Time, Zone, MNC, Direction, Unit, RecordID, RecordPart, TalkTime, Outcome, GigawordsIn, GigawordsOut, Stage, Session, Regulated}
	case parsed.Subscribers:
		return []Set{AnyName, {Activated}}, []Field{Terminated, ContractDate, Customer, ContractType, Registered, Language, CostLimit, Tariff}
	case parsed.Products:
		return []Set{{Product}, {ProductKind}, {MonthlyFee}, {DomesticGB}}, []Field{EUGB, BlockKB, ValidFrom, Regulated}
	case parsed.Subscriptions:
		return []Set{AnyName, {Product}, {From}}, []Field{To}
	case parsed.Events:
		return []Set{AnyAddressee, {Date, DeliveredOn}, {Event, Text}}, []Field{Until, Note, Delivered, Withdrawn, Part, Zone}
	case parsed.Billed:
		return []Set{AnyName, {Month}, {NetEUR}}, []Field{Ground, Service, Quantity, LineID}
	}
	return nil, nil
}

// Of returns all the fields that a kind of table can have, in order. The caller must not change the result.
func Of(k parsed.Kind) Set { return fieldsByKind[k] }

var fieldsByKind = func() map[parsed.Kind][]Field {
	all := map[parsed.Kind][]Field{}
	for _, kind := range parsed.Kinds() {
		required, optional := Schema(kind)
		all[kind] = slices.Compact(slices.Sorted(slices.Values(append(slices.Concat(required...), optional...))))
	}
	return all
}()
