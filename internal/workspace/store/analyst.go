package store

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/internal/workspace/recordfile"
)

// BadQuery says that DuckDB has refused an analyst's query.
type BadQuery struct{ words.Text }

// Query runs an analyst's query on the documented views, and hands out the header and then each row as text. The store must
// be open only to look. Afterwards it can do nothing else, since DuckDB is locked away from all other files and settings.
func (s *Store) Query(ctx context.Context, query string, take func(cells []string)) error {
	result := filepath.Join(s.workDir, "result.csv")
	reachable := []string{result}
	if err := s.execFile(ctx, "views"); err != nil {
		return err
	}
	// No query can use the view without its name. All other queries work without any record file.
	if strings.Contains(strings.ToLower(query), "usage") {
		paths, err := s.defineUsage(ctx)
		if err != nil {
			return err
		}
		reachable = append(reachable, paths...)
	}
	if err := s.exec(ctx, `set global TimeZone = 'Europe/Vienna'; set preserve_insertion_order = true;
		set allowed_paths = `+listOf(reachable)+`; set enable_external_access = false; set lock_configuration = true`); err != nil {
		return err
	}
	// The function query() takes nothing but one SELECT. The result goes through a file, because the driver would keep it in memory.
	_, err := s.conn.ExecContext(ctx, "copy (select coalesce(columns(*)::varchar, '') from query("+quote(query)+")) to "+quote(result)+
		" (format csv, header, force_quote *, use_tmp_file false)")
	if err := withAdvice(ctx, err); err != nil {
		return errQuery(ctx, err)
	}
	return readResult(ctx, result, take)
}

func errQuery(ctx context.Context, err error) error {
	if _, explained := errors.AsType[words.Speaker](err); explained || ctx.Err() != nil {
		return err
	}
	reason, _, _ := strings.Cut(steps.Cause(err).Error(), "\n\nLINE ")
	return BadQuery{words.T("the query was refused: %v\nGive one SELECT on the views usage, subscribers, events and ledger. It can change nothing, and read no other file",
		"die Abfrage wurde abgelehnt: %v\nGeben Sie ein SELECT über die Sichten usage, subscribers, events und ledger an. Es kann nichts ändern und keine andere Datei lesen", reason)}
}

func readResult(ctx context.Context, path string, take func(cells []string)) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	rows := csv.NewReader(file)
	rows.ReuseRecord = true
	for ctx.Err() == nil {
		cells, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		take(cells)
	}
	return ctx.Err()
}

func listOf(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// noRecords has the columns of the record files, for a workspace that has none.
const noRecords = `select '' as subscriber, now() as "timestamp", '' as network, '' as service, 0::bigint as quantity, '' as record_id,
	true as regulated, today() as day, '' as file, 0::bigint as line, 0 as file_id, 0 as name_id, '' as stored_in where false`

// defineUsage makes the view usage, and returns the paths that it reads. DuckDB knows nothing of
// their checksums, so they are verified first: a damaged file would give it wrong figures.
func (s *Store) defineUsage(ctx context.Context) (paths []string, err error) {
	exports, err := s.Exports(ctx)
	if err != nil {
		return nil, err
	}
	var needed []recordfile.Number
	for _, e := range exports {
		if e.IsPresent {
			needed = append(needed, e.In...)
		}
	}
	needed = slices.Compact(slices.Sorted(slices.Values(needed)))
	if damage, err := s.DamageIn(ctx, needed...); err != nil {
		return nil, err
	} else if len(damage) > 0 {
		return nil, damage
	}
	var patterns []string
	literally := strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")
	for _, number := range needed {
		path := s.folder.Path(s.folder.File(number))
		paths, patterns = append(paths, path), append(patterns, literally.Replace(path))
	}
	stored := noRecords
	if len(paths) > 0 {
		stored = "select *, regexp_extract(parse_filename(filename), '.*[.]parquet') as stored_in from read_parquet(" + listOf(patterns) + ", hive_partitioning = false)"
	}
	return append(paths, patterns...), inOrder(
		func() error { return s.registerRepeatedLines(ctx) },
		func() error {
			_, err := s.conn.ExecContext(ctx, "create temp view stored_records as "+stored)
			return withAdvice(ctx, err)
		},
		func() error { return s.execFile(ctx, "view_usage") },
	)
}
