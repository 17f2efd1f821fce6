package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

var publicPackages = []string{"fairroam/analysis", "fairroam/queries", "fairroam/reports", "fairroam/rules"}

// goNames lists each name that a program outside this module can use, with its type.
func (d desk) goNames() []string {
	args := append([]string{"list", "-export", "-deps", "-f", "{{.ImportPath}}={{.Export}}"}, publicPackages...)
	listed, err := exec.CommandContext(d.parent.Context(), "go", args...).Output()
	d.check(err)
	compiled := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), "=")
		compiled[path] = file
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })

	a := &api{publicNames: map[string]string{}}
	var exported []types.Object
	for _, path := range publicPackages {
		// An unused name leaves no trace in the test binary. Reading the folder tells go test's cache of a change.
		_, err := os.ReadDir(root + strings.TrimPrefix(path, "fairroam"))
		d.check(err)
		p, err := packages.Import(path)
		d.check(err)
		for _, name := range slices.DeleteFunc(p.Scope().Names(), func(name string) bool { return !token.IsExported(name) }) {
			object := p.Scope().Lookup(name)
			exported = append(exported, object)
			if _, isType := object.(*types.TypeName); isType {
				a.publicNames[object.Type().String()] = p.Name() + "." + name
				a.publicNames[types.Unalias(object.Type()).String()] = p.Name() + "." + name
			}
		}
	}
	for _, object := range exported {
		a.addObject(object)
	}
	return a.lines
}

// api is a list of names being made.
type api struct {
	lines []string
	// publicNames maps a type's full name to the one that outsiders use, which may be an alias.
	publicNames map[string]string
	// entered are the internal types on the way to the present name.
	entered []*types.Named
}

func (a *api) addObject(object types.Object) {
	path := object.Pkg().Name() + "." + object.Name()
	switch o := object.(type) {
	case *types.TypeName:
		a.addType(path, types.Unalias(o.Type()))
	case *types.Const:
		a.lines = append(a.lines, fmt.Sprint(path, " ", a.describe(o.Type()), " = ", o.Val().ExactString()))
	default:
		a.addValue(path, o.Type())
	}
}

// addType lists a type's fields and methods, the promoted ones too.
func (a *api) addType(path string, t types.Type) {
	if _, isStruct := t.Underlying().(*types.Struct); isStruct {
		a.lines = append(a.lines, path+" is a struct")
	} else {
		a.lines = append(a.lines, path+" is "+a.describe(t.Underlying()))
	}
	for _, name := range fieldNames(t) {
		if field, _, _ := types.LookupFieldOrMethod(t, true, nil, name); field != nil {
			a.addValue(path+"."+name, field.Type())
		}
	}
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if method.Obj().Exported() {
			a.addValue(path+"."+method.Obj().Name(), method.Type())
		}
	}
}

func fieldNames(t types.Type) []string {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	fields, isStruct := t.Underlying().(*types.Struct)
	if !isStruct {
		return nil
	}
	var names []string
	for field := range fields.Fields() {
		if field.Exported() {
			names = append(names, field.Name())
		}
		if field.Embedded() {
			names = append(names, fieldNames(field.Type())...)
		}
	}
	return names
}

func (a *api) addValue(path string, t types.Type) {
	a.lines = append(a.lines, path+" "+a.describe(t))
	a.enter(path, t)
}

// enter follows a value to the internal types that outsiders can get from it.
func (a *api) enter(path string, t types.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if a.publicNames[t.String()] == "" && strings.HasPrefix(t.String(), "fairroam/") && !slices.Contains(a.entered, t) {
			a.entered = append(a.entered, t)
			a.addType(path, t)
			a.entered = a.entered[:len(a.entered)-1]
		}
	case *types.Pointer:
		a.enter(path, t.Elem())
	case interface{ Elem() types.Type }:
		a.enter(path+"[]", t.Elem())
	case *types.Signature:
		for i := range t.Results().Len() {
			a.enter(fmt.Sprintf("%s()#%d", path, i), t.Results().At(i).Type())
		}
	}
}

var ownType = regexp.MustCompile(`fairroam/[\w/]+\.\w+`)

// describe writes a type without the names of parameters and of internal types, which may change.
func (a *api) describe(t types.Type) string {
	if signature, ok := t.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var all []*types.Var
			for v := range tuple.Variables() {
				all = append(all, types.NewParam(token.NoPos, nil, "", v.Type()))
			}
			return types.NewTuple(all...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return ownType.ReplaceAllStringFunc(t.String(), func(full string) string {
		if name, public := a.publicNames[full]; public {
			return name
		}
		return "internal"
	})
}
