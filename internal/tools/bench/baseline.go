package main

import (
	"context"
	"database/sql"
	_ "embed"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	_ "github.com/duckdb/duckdb-go/v2" // The baseline is the analyst's own use of DuckDB, not fairroam's store.

	"fairroam/rules"
)

//go:embed baseline.sql
var baselineSQL string

// runBaseline prints the subscribers that the analyst's query finds in the current folder.
func runBaseline() error {
	db, err := sql.Open("duckdb", "")
	if err != nil {
		return err
	}
	defer db.Close()
	rows, err := db.QueryContext(context.Background(), baselineSQL)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		var subscriber string
		if err := rows.Scan(&subscriber); err != nil {
			return err
		}
		fmt.Println(subscriber)
	}
	return rows.Err()
}

// agree checks that fairroam finds permanent roaming for just the baseline's
// subscribers, and returns them. A case shows the ground where failed proof hides it.
func (b *bench) agree(baseline sample) ([]string, error) {
	const ground, warnedOn = 2, 7
	content, err := os.ReadFile(filepath.Join(b.dir, "out", "findings.csv"))
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil {
		return nil, err
	}
	var ours []string
	for _, row := range rows[1:] {
		if rules.Ground(row[ground]) == rules.Permanent || row[warnedOn] != "" {
			ours = append(ours, row[0])
		}
	}
	theirs := slices.Sorted(strings.FieldsSeq(baseline.stdout))
	if len(ours) == 0 || !slices.Equal(ours, theirs) {
		return nil, fmt.Errorf("fairroam and the baseline disagree: they find %d and %d subscribers", len(ours), len(theirs))
	}
	return ours, nil
}
