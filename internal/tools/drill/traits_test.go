package drill

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// traits are the ways in which sound operators differ. None of them is a fault, and their sizes are assumptions.
type traits struct {
	// How the exports are written.
	totalsAtHome, totalsAbroad, wholeKB, dailyFiles bool
	// volumeLimit is where a gateway abroad closes a record, or 0. The last packet passes it by up to overshoot bytes.
	volumeLimit, overshoot int64
	// twoGateways write a file each. sessionIDs gives all parts of a session one id. bands has a record for every eight hours.
	twoGateways, sessionIDs, bands bool

	// The parts of the base that are work phones, away in mid-August, telemetry SIMs, routers, unsold, and moved to VoLTE.
	workPhones, august, telemetry, routers, unsold, volte float64
	// ownFiles gives telemetry SIMs and routers files of their own.
	ownFiles bool
	// holidayUse is how many times their usual data people use on holiday.
	holidayUse float64
	// bigDays counts the travellers who really use 60 GB on one day.
	bigDays int

	// quiet is how a group really goes quiet, if one does. That can look like a lost feed.
	quiet quieting
}

type quieting string

const (
	seasonEnds   quieting = "telemetry stops for the season"
	noMore3G     quieting = "old phones lose data"
	portedOut    quieting = "a brand leaves before its contracts end"
	outage       quieting = "an outage of one day"
	worksHoliday quieting = "a works holiday"
)

// drawTraits mixes the traits at random. Each is in about a third of the operators.
func drawTraits(seed uint64) traits {
	d := dice{rand.New(rand.NewPCG(seed, 1))}
	has := func() bool { return d.chance(1.0 / 3) }
	some := func(least, most float64) float64 {
		if size := d.between(least, most); has() {
			return size
		}
		return 0
	}
	t := traits{
		totalsAtHome: has(), totalsAbroad: d.chance(0.15), wholeKB: has(), dailyFiles: d.chance(0.25),
		volumeLimit: oneOf[int64](d, 0, 0, 0, 100*megabyte, 1024*megabyte), overshoot: oneOf[int64](d, 1, 1500, 100_000),
		twoGateways: has(), sessionIDs: has(), bands: d.chance(0.15),
		workPhones: some(0.2, 1), august: some(0.2, 0.45), telemetry: some(0.05, 0.3), routers: some(0.02, 0.1), unsold: some(0.01, 0.05), volte: some(0.2, 0.7),
		ownFiles: d.chance(0.6), holidayUse: d.between(1, 3), bigDays: int(some(2, 10)),
	}
	if has() {
		t.quiet = oneOf(d, seasonEnds, noMore3G, portedOut, outage, worksHoliday)
	}
	if t.quiet == seasonEnds {
		t.telemetry = max(t.telemetry, 0.1)
	}
	return t
}

func (t traits) String() string {
	var all []string
	add := func(has bool, text string, args ...float64) {
		if has && len(args) > 0 {
			text = fmt.Sprintf(text, args[0])
		}
		if has {
			all = append(all, text)
		}
	}
	add(t.totalsAtHome, "totals at home")
	add(t.totalsAbroad, "totals abroad")
	add(t.wholeKB, "whole kB")
	add(t.dailyFiles, "daily files")
	add(t.volumeLimit > 0, "records closed at %.0f MiB", float64(t.volumeLimit/megabyte))
	add(t.twoGateways, "two gateways")
	add(t.sessionIDs, "session ids")
	add(t.bands, "records of eight hours")
	add(t.workPhones > 0, "%.0f%% work phones", 100*t.workPhones)
	add(t.august > 0, "%.0f%% away in August", 100*t.august)
	add(t.telemetry > 0, "%.0f%% telemetry", 100*t.telemetry)
	add(t.routers > 0, "%.0f%% routers", 100*t.routers)
	add(t.ownFiles && t.telemetry+t.routers > 0, "in files of their own")
	add(t.unsold > 0, "%.0f%% unsold", 100*t.unsold)
	add(t.volte > 0, "%.0f%% move to VoLTE", 100*t.volte)
	add(true, "%.1f times the data on holiday", t.holidayUse)
	add(t.bigDays > 0, "%.0f days of 60 GB", float64(t.bigDays))
	add(t.quiet != "", string(t.quiet))
	return strings.Join(all, ", ")
}
