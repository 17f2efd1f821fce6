package main

import (
	"os"
	"slices"
	"strings"
)

// repairArguments undoes what a folder that ends in a backslash does to a Windows command line.
//
// Tab completion writes "my exports\". Windows takes \" for a quote within the
// argument, so the argument runs on: the program gets `my exports" --month 2026-09`.
func repairArguments(args []string) []string {
	i := slices.IndexFunc(args, endsFolderEarly)
	if i < 0 {
		return args
	}
	folder, rest, _ := strings.Cut(args[i], `"`)
	if strings.HasSuffix(folder, ":") {
		folder += `\` // D: alone is the drive's current folder.
	}
	repaired := append(slices.Clone(args[:i]), folder)
	// From here on, inside and outside of quotes are swapped: a space ends an
	// argument, and the end of an argument is a space. The next \" swaps them back.
	swapped := strings.Join(slices.Concat([]string{rest}, args[i+1:]), "\x00")
	swapped, after, swapsBack := strings.Cut(swapped, `"`)
	for arg := range strings.FieldsSeq(swapped) {
		repaired = append(repaired, strings.ReplaceAll(arg, "\x00", " "))
	}
	if swapsBack {
		repaired = append(repaired, repairArguments(strings.Split(after, "\x00")[1:])...)
	}
	return repaired
}

// endsFolderEarly reports whether an argument has a quote where a folder's path ends.
func endsFolderEarly(arg string) bool {
	if flag, value, ok := strings.Cut(arg, "="); ok && strings.HasPrefix(flag, "--") && !strings.Contains(flag, `"`) {
		arg = value
	}
	folder, rest, found := strings.Cut(arg, `"`)
	if !found || rest != "" && rest[0] != ' ' {
		return false
	}
	if _, err := os.Stat(arg); err == nil {
		return false
	}
	info, err := os.Stat(folder)
	return err == nil && info.IsDir() || strings.Contains(folder, `\`)
}
