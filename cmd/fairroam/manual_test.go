package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"fairroam/internal/office"
)

const root = "../.."

// blocks returns a page's code blocks of one language.
func blocks(page, language string) []string {
	var found []string
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(page, -1) {
		found = append(found, match[1])
	}
	return found
}

func TestTheREADMEsCommands(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	for line := range strings.Lines(strings.Join(blocks(d.read(root+"/README.md"), "sh"), "")) {
		line, _, _ = strings.Cut(line, " #")
		args, isOurs := strings.CutPrefix(line, "go run ./cmd/fairroam ")
		if !isOurs {
			// The only other command is the one that is running.
			d.contains(d.read(root+"/.ci/run"), "\n"+strings.TrimSpace(line)+"\n")
			continue
		}
		command := exec.CommandContext(t.Context(), "fairroam", strings.Fields(args)...)
		command.Dir = d.dir
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", line, err, output)
		}
	}
	d.checkExcelWouldOpen(d.path("fairroam-demo/fair-use-2026-09.xlsx"))
}

func TestEachCommandHasAnExampleAndEachFlagIsInTheManual(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	manual := d.read(root + "/docs/commands.md")
	described := regexp.MustCompile(`--[a-z][a-z0-9-]*`).FindAllString(manual, -1)
	existing := []string{"--help"} // cobra adds it when a command runs.
	program := newApp(office.Terminal{Out: io.Discard, Err: io.Discard}).rootCommand()
	for _, command := range append(slices.Clone(program.Commands()), program) {
		if !regexp.MustCompile("`" + command.Name() + "[ `]").MatchString(manual) {
			t.Errorf("docs/commands.md lacks the command %s", command.Name())
		}
		d.contains(command.Example, command.CommandPath())
		command.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if !slices.Contains(described, "--"+flag.Name) {
				t.Errorf("docs/commands.md lacks --%s of %s", flag.Name, command.Name())
			}
			existing = append(existing, "--"+flag.Name)
		})
	}
	for _, flag := range described {
		if !slices.Contains(existing, flag) {
			t.Errorf("docs/commands.md describes %s, which no command has", flag)
		}
	}
}

func TestTheManualsMappingsAreTheTestedOnes(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	mappings := blocks(d.read(root+"/docs/mappings.md"), "toml")
	if len(mappings) < 2 {
		t.Fatal("the worked mappings are missing")
	}
	d.contains(d.read(testdata+"/scripts/mappings.txtar"), mappings...)
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	pages, err := filepath.Glob(root + "/docs/*.md")
	d.check(err)
	for _, page := range append(pages, root+"/README.md") {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(d.read(page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
