package evidence

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"

	"fairroam/internal/report/dossier"
	"fairroam/internal/system/version"
	"fairroam/rules"
)

// frozen returns a genuine dossier of the present layout.
func frozen(tb testing.TB, name string) members {
	tb.Helper()
	packed, err := os.ReadFile(fmt.Sprintf("../../testdata/dossiers/layout-%d/%s.zip", dossier.Layout(), name))
	if err != nil {
		tb.Fatal(err)
	}
	m, err := unzip(bytes.NewReader(packed), int64(len(packed)), maxBytes)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

// verifyResummed makes the checksums fit the members, as a forger would.
func verifyResummed(t *testing.T, m members) (*Verified, error) {
	t.Helper()
	delete(m, checksumsFile)
	m[checksumsFile] = m.checksums()
	packed, err := m.zip(rules.Date(2026, 9, 30))
	if err != nil {
		t.Fatal(err)
	}
	v, err := Verify(bytes.NewReader(packed), int64(len(packed)))
	if _, isMismatch := errors.AsType[Mismatch](err); err != nil && !isMismatch {
		t.Fatalf("got %v, want a mismatch", err)
	}
	return v, err
}

// edit replaces the first match of a pattern in a member.
type edit struct {
	member               memberName
	pattern, replacement string
}

func TestVerifyNamesWhatIsWrong(t *testing.T) {
	otherCharge := edit{chargesFile, `12\.10`, "12.20"}
	var manySIMs, manyGaps strings.Builder
	for i := range 1001 {
		fmt.Fprintf(&manySIMs, "sim%d,2024-01-01,,2024-01-01,,C1,consumer,yes,de,\n", i)
		fmt.Fprintln(&manyGaps, rules.Date(2000, 1, 1)+rules.Day(2*i))
	}
	for _, c := range []struct {
		want  string
		edits []edit
	}{
		{"fairroam 0.9.0 wrote it, and this is fairroam " + version.Number, []edit{otherCharge, {manifestFile, `program_version = .*`, "program_version = '0.9.0'"}}},
		{version.Number + " wrote it, which is this release", []edit{otherCharge, {manifestFile, `program_version = .*`, "program_version = '" + version.Number + "'"}}},
		{`program_version: "\x1b[2J" is not valid`, []edit{{manifestFile, `program_version = .*`, `program_version = "\u001b[2J"`}}},
		{`language: "xx" is not valid`, []edit{{manifestFile, `language = .*`, "language = 'xx'"}}},
		{`as_of: "9999-12-30" is not valid`, []edit{{manifestFile, `as_of = .*`, "as_of = '9999-12-30'"}, {policyFile, `valid_until = .*`, "valid_until = 9999-12-31"}}},
		{"too many digits", []edit{{policyFile, `vat_percent = 20`, `vat_percent = 1e-9999`}}},
		{"too many digits", []edit{{policyFile, `factor = 2`, `factor = "1\u00659999"`}}},
		{"too many digits", []edit{{policyFile, `\z`, "\n[prices]\n2026-01-01 = {sms_out = '1e-9999'}\n"}}},
		{`"policy.toml" is too large`, []edit{{policyFile, `\z`, strings.Repeat("\n", maxSmallBytes)}}},
		{`line 3, column quantity`, []edit{{recordsFile, `1073741824`, "999999999999999999"}, {recordsFile, `1073741824`, "999999999999999999"}}},
		{`column subscriber: "rotation" is not valid`, []edit{{contractsFile, `rotation-before`, "rotation"}}},
		{"events.csv has more than 5,000 rows", []edit{{eventsFile, `\z`, strings.Repeat("rotation,2026-01-01,warning_sent,,,\n", 5000)}}},
		{"1,003 SIMs over", []edit{{contractsFile, `\z`, manySIMs.String()}, {eventsFile, `2026-09-05`, "1970-01-01"}}},
		{`layout: "1" is not valid`, []edit{{manifestFile, `layout = \d+`, "layout = 1"}}},
		{`"ended-cases.csv" was added`, []edit{{manifestFile, `format = \d+`, "format = 1"}}},
		{"rules_revision = 1 does not belong", []edit{{policyFile, `(?m)^rules_revision = \d+`, "rules_revision = 1"}}},
		{`billing.charges: "paid" is not valid`, []edit{{manifestFile, `\[billing\]\n`, "[billing]\ncharges = 'paid'\n"}}},
		{`billing.refunded_net_eur: "1e9999" is not valid`, []edit{{manifestFile, `\[billing\]\n`, "[billing]\nrefunded_net_eur = '1e9999'\n"}}},
		{"not-billed.csv states", []edit{{manifestFile, `\[billing\]\n`, "[billing]\ncharges = 'dropped'\n"}}},
		{"report.pdf is not what", []edit{{manifestFile, `\[billing\]\n`, "[billing]\nrefunded_net_eur = '12.10'\n"}}},
		{`column cost_limit: "-1" is not valid`, []edit{{contractsFile, `(?m),$`, ",-1"}}},
		{"are too long for a dossier", []edit{{subscriptionsFile, `\z`, strings.Repeat("rotation,x,1970-01-01,\n", 4000)}, {eventsFile, `2026-09-05`, "1970-01-01"}}},
		{"too many gaps", []edit{{coveredFile, `day\n`, "day\n" + manyGaps.String()}}},
	} {
		m := frozen(t, "rotation.en")
		for _, e := range c.edits {
			at := regexp.MustCompile(e.pattern).FindIndex(m[e.member])
			if at == nil {
				t.Fatalf("%s has no %s", e.member, e.pattern)
			}
			m.replace(e.member, at, e.replacement)
		}
		if _, err := verifyResummed(t, m); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func (m members) replace(name memberName, at []int, text string) {
	m[name] = []byte(string(m[name][:at[0]]) + text + string(m[name][at[1]:]))
}

// A blind change to a date or a number is seldom still one, so the fuzzer also draws from these.
var (
	oddDates = strings.Fields(`0000-01-01 0001-01-01 0001-01-02 1969-12-31 1970-01-01 2017-06-15 2026-02-28 2026-06-01 2026-07-16
		2026-08-13 2026-08-14 2026-09-01 2026-09-16 2026-09-29 2026-09-30 2026-10-01 2032-06-30 2099-12-31 9999-12-30 9999-12-31`)
	oddNumbers = strings.Fields(`0 1 -1 2 30 50 99 112 120 366 1000 0.0000001 1e30 1e-30 1e99 1e999999999 2147483647 4294967297
		999999999999999999 9223372036854775807 99999999999999999999999999999999999999999999`)
	oddWords = append(strings.Fields(`warning_sent waived proof_failed proof_provided dispute_opened open cured ended permanent sim_rotation
		dormant_sim no_proof voice_out voice_in sms_out sms_in attach data unlimited tariff addon prepaid yes no units every_service
		by_network period_end limit_lifted cap_notice_sent none required off held released dropped %!v = 😀`), "", strings.Repeat("x", 40_000))

	// values finds the dates, numbers and words outside comments and keys, as group 1.
	values   = regexp.MustCompile(`#.*|\w+ = |source = .*|(\d{4}-\d\d-\d\d|[\w.+-]+)`)
	isDate   = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)
	isNumber = regexp.MustCompile(`^[\d.]+$`)
)

// mutate replaces one value of one input: by the text or, without one, by an odd value of its kind.
func (m members) mutate(choice uint64, text string) {
	pick := func(n int) int {
		picked := choice % uint64(n)
		choice /= uint64(n)
		return int(picked)
	}
	inputs := m.inputs().names()
	name := inputs[pick(len(inputs))]
	var places [][]int
	for _, match := range values.FindAllSubmatchIndex(m[name], -1) {
		isHeader := strings.HasSuffix(string(name), ".csv") && match[0] < bytes.IndexByte(m[name], '\n')
		if match[2] >= 0 && !isHeader {
			places = append(places, match[2:])
		}
	}
	if len(places) == 0 {
		m[name] = []byte(string(m[name]) + text)
		return
	}
	at := places[pick(len(places))]
	switch old := m[name][at[0]:at[1]]; {
	case text != "":
	case isDate.Match(old):
		text = oddDates[pick(len(oddDates))]
	case isNumber.Match(old):
		text = oddNumbers[pick(len(oddNumbers))]
	default:
		text = oddWords[pick(len(oddWords))]
	}
	m.replace(name, at, text)
}

// FuzzVerify forges all but the reports, so that it gets past the checksums and the results.
func FuzzVerify(f *testing.F) {
	var genuine []members
	for i, name := range []string{"permanent.en", "rotation.de", "dormant.en", "no-proof.de", "cap.en", "purged.de", "every-limit.en", "dropped.de", "case.de"} {
		genuine = append(genuine, frozen(f, name))
		f.Add(uint8(i), uint64(i), uint8(i), "")
	}
	f.Fuzz(func(t *testing.T, which uint8, seed uint64, more uint8, text string) {
		original := genuine[int(which)%len(genuine)]
		m := maps.Clone(original)
		random := rand.New(rand.NewPCG(seed, uint64(which)))
		m.mutate(random.Uint64(), text)
		for range more % 3 {
			m.mutate(random.Uint64(), "")
		}
		changed := !maps.EqualFunc(m, original, bytes.Equal)
		if d, err := decodeFile(m); err == nil {
			forged, err := results(d.CaseFile)
			if err != nil {
				t.Fatal(err)
			}
			maps.Copy(m, forged)
		}
		v, err := verifyResummed(t, m)
		if changed && err == nil && v.ReportsCompared {
			t.Error("the inputs were changed, and the PDF still fits them")
		}
		if !changed && err != nil {
			t.Errorf("nothing was changed: %v", err)
		}
	})
}
