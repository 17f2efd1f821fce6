package month

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"strings"

	"fairroam/internal/input/ingest"
	"fairroam/internal/input/mapping"
	"fairroam/internal/office"
)

// Reading says how files are to be read.
type Reading struct {
	// Options has what flags have said. They win over the mapping.
	ingest.Options
	MappingPath string
	// Flags lists the flags that change how a file is understood, each as name=value.
	Flags []string
	// These are as in [importer.Importer].
	Again, Routine bool
	Inbox          string
	SkipBadRowsOf  []string
	Only           mapping.Signature
	// Invented says that the files are the demo's, whose waivers nobody has just decided on.
	Invented bool
}

// settings returns a text that differs for each way of reading. It is empty without a mapping and without such flags.
func (r Reading) settings() string {
	given := slices.Sorted(slices.Values(r.Flags))
	if mapping, err := os.ReadFile(r.MappingPath); err == nil {
		given = append(given, fmt.Sprintf("mapping=%x", sha256.Sum256(mapping)))
	}
	return strings.ToValidUTF8(strings.Join(given, " "), "?")
}

// Resolve returns the options for reading: the flags laid over the mapping or, if there are neither, the remembered layouts.
func (r Reading) Resolve(in *office.Office) (ingest.Options, error) {
	m, err := office.ReadSettings(r.MappingPath, mapping.Parse)
	flags, o := r.Mapping, r.Options
	m.Kind, m.Sheet, m.Encoding = cmp.Or(flags.Kind, m.Kind), cmp.Or(flags.Sheet, m.Sheet), cmp.Or(flags.Encoding, m.Encoding)
	m.DateOrder, m.Mark, m.TimeZone = cmp.Or(flags.DateOrder, m.DateOrder), cmp.Or(flags.Mark, m.Mark), cmp.Or(flags.TimeZone, m.TimeZone)
	o.Mapping, o.Policy, o.Today = m, in.Policy, in.Today()
	if err != nil || r.MappingPath != "" || len(r.Flags) > 0 {
		return o, err
	}
	o.Remembered, err = in.Layouts.Mappings()
	return o, err
}
