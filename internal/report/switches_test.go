package report_test

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

// mustBeWorded are the types that some switch must put into words, SMS or formulas.
var mustBeWorded = []string{"Ground", "Status", "ChargeGround", "Note", "Outcome", "Condition", "EventKind", "Service", "DayClass"}

// A default does not count: it would give a new ground the words of an old one.
func TestEverySwitchNamesEveryValue(t *testing.T) {
	positions := token.NewFileSet()
	files, info := typeCheck(t, positions)
	switched := map[string]bool{}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			statement, isSwitch := node.(*ast.SwitchStmt)
			if !isSwitch || statement.Tag == nil {
				continue
			}
			named, isNamed := types.Unalias(info.TypeOf(statement.Tag)).(*types.Named)
			if !isNamed {
				continue
			}
			switched[named.String()] = true
			for _, name := range missingCases(statement, named, info) {
				t.Errorf("%s: this switch has no case for %s. Give it its own words, SMS text or formula there.", positions.Position(statement.Pos()), name)
			}
		}
	}
	for _, name := range mustBeWorded {
		if !switched["fairroam/rules."+name] {
			t.Errorf("no switch goes through rules.%s, so a new value would pass unseen", name)
		}
	}
}

// missingCases returns the constants of a type that a switch leaves out.
func missingCases(statement *ast.SwitchStmt, named *types.Named, info *types.Info) []string {
	var cases, missing []string
	for _, clause := range statement.Body.List {
		for _, expression := range clause.(*ast.CaseClause).List {
			if value := info.Types[expression].Value; value != nil {
				cases = append(cases, value.ExactString())
			}
		}
	}
	home := named.Obj().Pkg()
	for _, name := range home.Scope().Names() {
		c, isConstant := home.Scope().Lookup(name).(*types.Const)
		if isConstant && types.Identical(c.Type(), named) && !slices.Contains(cases, c.Val().ExactString()) {
			missing = append(missing, home.Name()+"."+name)
		}
	}
	return missing
}

// listedPackage is what `go list` says of a package.
type listedPackage struct {
	ImportPath, Dir, Export string
	GoFiles                 []string
	DepOnly                 bool
}

// typeCheck reads the packages that write output.
func typeCheck(t *testing.T, positions *token.FileSet) ([]*ast.File, *types.Info) {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	output, err := exec.CommandContext(t.Context(), "go", "list", "-export", "-deps", "-json=ImportPath,Dir,Export,GoFiles,DepOnly",
		"./...", "../render/...", "../../reports").Output()
	check(err)

	compiled := map[string]string{}
	config := types.Config{Importer: importer.ForCompiler(positions, "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	var all []*ast.File
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var p listedPackage
		check(decoder.Decode(&p))
		compiled[p.ImportPath] = p.Export
		_, err := os.ReadDir(p.Dir) // So go test's cache notices a change in rules.
		check(err)
		if p.DepOnly {
			continue
		}
		var files []*ast.File
		for _, name := range p.GoFiles {
			file, err := parser.ParseFile(positions, filepath.Join(p.Dir, name), nil, 0)
			check(err)
			files = append(files, file)
		}
		_, err = config.Check(p.ImportPath, positions, files, info)
		check(err)
		all = append(all, files...)
	}
	return all, info
}
