package evidence

import (
	"slices"

	"fairroam/rules"
)

// format numbers the forms of a dossier's inputs and results. Every later release must read each.
type format int

const (
	firstFormat format = 1
	// limitsFormat has what the second revision of the rules depends on, and the charges that are not billed.
	limitsFormat format = 2
	newestFormat        = limitsFormat
)

// billingLayout is the first layout whose reports show what became of the charges.
const billingLayout = 2

// formatOf returns the format of the results under a policy.
func formatOf(p *rules.Policy) format {
	if p.Revision.HasLimits() {
		return limitsFormat
	}
	return firstFormat
}

var firstColumns = map[memberName][]string{
	contractsFile:     {"subscriber", "activated", "terminated", "contract_date", "msisdn", "customer", "type", "registered", "language"},
	recordsFile:       {"subscriber", "timestamp", "network", "service", "quantity", "record_id", "regulated", "source", "source_file", "source_line"},
	sourcesFile:       {"source", "file", "sheet", "sha256"},
	productsFile:      {"product", "kind", "monthly_fee", "domestic_gb", "eu_gb", "block_kb", "valid_from"},
	subscriptionsFile: {"subscriber", "product", "from", "to"},
	eventsFile:        {"subscriber", "date", "event", "until", "note"},
	settledFile:       {"subscriber", "warned_on", "ground", "closed_on", "outcome"},
	coveredFile:       {"day"},
}

// limitsColumns are the columns that format 2 has added after the columns of format 1.
var limitsColumns = map[memberName][]string{
	contractsFile: {"cost_limit"},
	productsFile:  {"regulated"},
	eventsFile:    {"delivered"},
	endedFile:     {"subscriber", "warned_on", "closed_on"},
}

// columns returns none for a table that the format lacks.
func (f format) columns(name memberName) []string {
	if f < limitsFormat {
		return firstColumns[name]
	}
	return slices.Concat(firstColumns[name], limitsColumns[name])
}

// inputs are the members that all others follow from.
func (f format) inputs() []memberName {
	names := []memberName{manifestFile, policyFile, contractsFile, recordsFile, sourcesFile, productsFile, subscriptionsFile, eventsFile, settledFile, coveredFile}
	if f >= limitsFormat {
		names = append(names, endedFile)
	}
	return names
}

// results are the members that state the finding.
func (f format) results() []memberName {
	if f < limitsFormat {
		return []memberName{findingsFile, chargesFile}
	}
	return []memberName{findingsFile, chargesFile, notBilledFile}
}

// outputs are the members that follow from the inputs.
func (f format) outputs() []memberName {
	return append(f.results(), reportFile, calculationFile, checksumsFile)
}
