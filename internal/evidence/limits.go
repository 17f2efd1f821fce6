package evidence

import (
	"path"
	"regexp"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// A dossier may come from the other side of a dispute, and a few bytes can ask for
// years of work. These limits are far above what a real one needs. Write keeps to
// them too, so it never makes a dossier that Verify would refuse.
const (
	maxUnpackedBytes = 512 << 20
	maxPDFBytes      = 16 << 20 // also when inflated
	maxSmallBytes    = 1 << 20
	maxTableBytes    = 16 << 20
	maxQuantities    = 1 << 60    // of all records together, so that no sum overflows
	maxSIMDays       = 5_000_000  // each SIM has a calendar
	maxCoveredSpans  = 1000       // each day of a case goes through all of them
	maxTariffSteps   = 50_000_000 // each day goes through all subscriptions, and their products' terms
	maxDigits        = 100        // of a number in the policy, written out
	maxStatedEvents  = 1000
)

// MaxMonths is the longest run of months.
const MaxMonths = 60

var (
	plausibleDays = rules.Span{First: rules.Date(1970, 1, 1), Last: rules.Date(2099, 12, 31)}
	releaseName   = regexp.MustCompile(`^[\w.+-]{1,64}$`)
	euros         = regexp.MustCompile(`^(\d{1,15}\.\d\d)?$`)
)

func maxBytes(name memberName) uint64 {
	switch memberName(path.Base(string(name))) {
	case recordsFile, calculationFile:
		return maxUnpackedBytes
	case reportFile:
		return maxPDFBytes
	case manifestFile, policyFile, findingsFile, chargesFile, notBilledFile, checksumsFile:
		return maxSmallBytes
	default:
		return maxTableBytes
	}
}

func maxRows(name memberName) int {
	switch name {
	case recordsFile:
		return 5_000_000
	case contractsFile, sourcesFile, coveredFile:
		return 100_000
	default:
		return 5000
	}
}

// checkEffort refuses inputs that are each within bounds, but not together.
func (d *decoded) checkEffort(months int) error {
	days := rules.Span{First: d.FirstDay(d.SIMs...), Last: d.AsOf}.Len()
	if len(d.SIMs)*days > maxSIMDays/months {
		return words.T("%v SIMs over %v days are too many for a dossier", "%v SIM-Karten über %v Tage sind zu viele für ein Dossier", len(d.SIMs), days)
	}
	steps := 0
	for _, s := range d.SIMs[0].Subscriptions {
		steps += days * (1 + len(d.Catalogue[s.Product]))
	}
	if d.manifest.Format >= limitsFormat && steps > maxTariffSteps/months {
		return words.T("%v and %v are too long for a dossier of %v days", "%v und %v sind zu lang für ein Dossier über %v Tage", subscriptionsFile, productsFile, days)
	}
	if len(d.SIMs[0].Events) > maxRows(eventsFile)/months {
		return words.T("%v is too long for a dossier of %v months", "%v ist zu lang für ein Dossier über %v Monate", eventsFile, months)
	}
	if len(d.Covered) > maxCoveredSpans/months {
		return words.T("%v has too many gaps for a dossier", "%v hat zu viele Lücken für ein Dossier", coveredFile)
	}
	return nil
}

// checkNumbers refuses a value such as 1e9999, which exact arithmetic would
// carry in full through each step. It leaves faults of syntax to the policy's own reader.
func checkNumbers(policy []byte) error {
	var parser unstable.Parser
	parser.Reset(policy)
	for parser.NextExpression() {
		if err := checkNumbersIn(parser.Expression()); err != nil {
			return err
		}
	}
	return nil
}

func checkNumbersIn(node *unstable.Node) error {
	if node.Kind != unstable.Key && isHuge(string(node.Data)) {
		return words.T("the number %q has too many digits", "die Zahl %q hat zu viele Stellen", shortened(string(node.Data)))
	}
	for children := node.Children(); children.Next(); {
		if err := checkNumbersIn(children.Node()); err != nil {
			return err
		}
	}
	return nil
}

func isHuge(text string) bool {
	n, err := decimal.NewFromString(text)
	return err == nil && (len(text) > maxDigits || n.Exponent() > maxDigits || n.Exponent() < -maxDigits)
}

// shortened keeps a quotation from filling the terminal.
func shortened(text string) string {
	const longest = 1000
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "..."
}
