package ingest

import (
	"slices"
	"strings"

	"fairroam/internal/input/value"
)

// field is something that a column can hold. Fields take their columns in this order.
type field uint8

const (
	fSubscriber field = iota
	fIMSI
	fMSISDN
	fTimestamp
	fTime
	fNetwork
	fMCC
	fMNC
	fService
	fDirection
	fUnit
	fQuantity
	fDuration
	fMessages
	fUplink
	fDownlink
	fVoiceOut
	fVoiceIn
	fSMSOut
	fSMSIn
	fData
	fRecordID
	fRecordPart
	fActivated
	fTerminated
	fContractDate
	fCustomer
	fType
	fRegistered
	fLanguage
	fCostLimit
	fProduct
	fKind
	fMonthlyFee
	fDomesticGB
	fEUGB
	fBlockKB
	fValidFrom
	fRegulated
	fFrom
	fTo
	fDate
	fDeliveredOn
	fDelivered
	fEvent
	fUntil
	fNote
	fWithdrawn
	fZone
	fMonth
	fNetEUR
	fGround
	fLineID
	fieldCount
)

func (f field) String() string { return namings[f].name }

func fieldNamed(name string) (field, bool) {
	i := slices.IndexFunc(namings[:], func(n naming) bool { return n.name == name })
	return field(i), i >= 0
}

// rank says how well a heading names a field. The lowest is the best.
type rank int

const (
	canonicalRank rank = 0
	// qualifiedRank is added if a unit or a zone had to be taken off the heading.
	qualifiedRank rank = 100
	vagueRank     rank = 1000
)

var ranks = func() (all [fieldCount]map[string]rank) {
	for f, n := range namings {
		all[f] = map[string]rank{}
		for key := range strings.FieldsSeq(n.vague) {
			all[f][key] = vagueRank
		}
		all[f][value.Key(n.name)] = canonicalRank
		for tier, keys := range strings.Split(n.usual, "|") {
			for key := range strings.FieldsSeq(keys) {
				all[f][key] = rank(tier + 1)
			}
		}
	}
	return all
}()

// anyOf is something that a table needs, in one of several columns.
type anyOf []field

var (
	anyName    = anyOf{fSubscriber, fIMSI, fMSISDN}
	anyNetwork = anyOf{fNetwork, fMCC}
	// perService are the quantities that say by themselves which service was used.
	perService  = anyOf{fVoiceOut, fVoiceIn, fSMSOut, fSMSIn, fData, fUplink, fDownlink}
	anyService  = slices.Concat(anyOf{fService}, perService)
	anyQuantity = slices.Concat(anyOf{fQuantity, fDuration, fMessages}, perService)
	anyEnd      = anyOf{fTerminated, fTo, fUntil}
	anyTerm     = slices.Concat(anyOf{fActivated, fContractDate, fValidFrom, fFrom}, anyEnd)
	anyDate     = slices.Concat(anyOf{fTimestamp, fTime, fDate, fDeliveredOn}, anyTerm)
	anyMoney    = anyOf{fMonthlyFee, fCostLimit, fNetEUR}
	anyVolume   = anyOf{fDomesticGB, fEUGB, fBlockKB}
)

func (a anyOf) includes(f field) bool { return slices.Contains(a, f) }

// schema returns what a kind of table must have, and may have.
func (k Kind) schema() (required []anyOf, optional []field) {
	switch k {
	case Usage:
		return []anyOf{anyName, {fTimestamp}, anyNetwork, anyService, anyQuantity},
			[]field{fTime, fZone, fMNC, fDirection, fUnit, fRecordID, fRecordPart, fRegulated}
	case Subscribers:
		return []anyOf{anyName, {fActivated}}, []field{fTerminated, fContractDate, fCustomer, fType, fRegistered, fLanguage, fCostLimit}
	case Products:
		return []anyOf{{fProduct}, {fKind}, {fMonthlyFee}, {fDomesticGB}}, []field{fEUGB, fBlockKB, fValidFrom, fRegulated}
	case Subscriptions:
		return []anyOf{anyName, {fProduct}, {fFrom}}, []field{fTo}
	case Events:
		return []anyOf{anyName, {fDate, fDeliveredOn}, {fEvent}}, []field{fUntil, fNote, fDelivered, fWithdrawn, fZone}
	case Billed:
		return []anyOf{anyName, {fMonth}, {fNetEUR}}, []field{fGround, fService, fQuantity, fLineID}
	}
	return nil, nil
}

// fields returns all that a kind of table can have, in order. The caller must not change it.
func (k Kind) fields() anyOf { return fieldsByKind[k] }

var fieldsByKind = func() map[Kind][]field {
	all := map[Kind][]field{}
	for _, kind := range Kinds() {
		required, optional := kind.schema()
		all[kind] = slices.Compact(slices.Sorted(slices.Values(append(slices.Concat(required...), optional...))))
	}
	return all
}()
