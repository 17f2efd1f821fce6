package main

import (
	"cmp"
	"context"
	"io"
	"log/slog"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"fairroam/internal/office"
	"fairroam/internal/system/disk"
	"fairroam/internal/system/progress"
	"fairroam/internal/system/steps"
	"fairroam/internal/system/version"
	"fairroam/internal/words"
	"fairroam/rules"
)

// app is the office that the global flags describe.
type app struct {
	office.Office

	policyPath, debugLogPath string
	memory                   byteSize
	threads                  uint
	quiet                    bool
	// started says that the command line has been accepted.
	started bool
}

func newApp(terminal office.Terminal) *app {
	return &app{Office: office.Office{Terminal: terminal, Today: today}}
}

// text returns a text of the help in the app's language.
func (a *app) text(t words.Text) string { return t.In(a.Language) }

func (a *app) rootCommand() *cobra.Command {
	var showVersion bool
	root := &cobra.Command{
		Use: "fairroam",
		Short: a.text(words.T(`Applies the EU "Roam like at Home" fair use rules to a mobile operator's usage`,
			`Wendet die Fair-Use-Regeln der EU für "Roam like at Home" auf die Nutzung bei einem Mobilfunkbetreiber an`)),
		Example: `  fairroam run
  fairroam demo
  fairroam analyse exports --month 2026-09 --out september`,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(c *cobra.Command, _ []string) error {
			if showVersion {
				return a.underPolicy(a.printVersion)(c, nil)
			}
			return c.Help()
		},
	}
	root.SetOut(a.Out)
	root.SetErr(a.Err)
	root.Flags().BoolVar(&showVersion, "version", false, a.text(words.T("show the versions of the program, DuckDB and the policy",
		"die Versionen des Programms, von DuckDB und der Richtlinie zeigen")))
	flags := root.PersistentFlags()
	flags.StringVar(&a.Workspace, "workspace", "fairroam-workspace", a.text(words.T("the `folder` that holds what has been loaded",
		"der `Ordner` mit allem, was geladen ist")))
	flags.StringVar(&a.policyPath, "policy", "", a.text(words.T("a TOML `file` with changes to the built-in policy (default: the adopted one)",
		"eine TOML-`Datei` mit Änderungen der eingebauten Richtlinie (Vorgabe: die übernommene)")))
	flags.Var(choiceFlag(&a.Language, rules.English, rules.German), "lang", a.text(words.T("the language of reports and messages (default: the policy's)",
		"die Sprache der Berichte und Meldungen (Vorgabe: die der Richtlinie)")))
	flags.Var(textFlag(&a.memory, "size"), "memory", a.text(words.T("the memory to stay within, such as 3GB (default: most of the machine's)",
		"der Arbeitsspeicher, der reichen muss, etwa 3GB (Vorgabe: fast der ganze)")))
	flags.UintVar(&a.threads, "threads", 0, a.text(words.T("the `number` of cores to use (default: all)",
		"die `Zahl` der Prozessorkerne (Vorgabe: alle)")))
	flags.StringVar(&a.debugLogPath, "debug-log", "", a.text(words.T("add each step and its time to a `file`, which names no subscriber",
		"jeden Schritt mit seiner Dauer in eine `Datei` schreiben, die keinen Teilnehmer nennt")))
	flags.BoolVarP(&a.quiet, "quiet", "q", false, a.text(words.T("show no progress", "keinen Fortschritt zeigen")))
	for _, group := range []struct {
		title    words.Text
		commands []*cobra.Command
	}{
		{words.T("To start:", "Zum Einstieg:"), []*cobra.Command{a.runCommand(), a.demoCommand(), a.initCommand()}},
		{words.T("Each month:", "Jeden Monat:"), []*cobra.Command{a.importCommand(), a.analyseCommand(), a.sentCommand(), a.explainCommand(), a.decideCommand(), a.answerCommand(), a.closeCommand(), a.statusCommand()}},
		{words.T("Subscribers and the regulator:", "Teilnehmer und Behörde:"), []*cobra.Command{a.letterCommand(), a.evidenceCommand(), a.verifyCommand(), a.statisticsCommand(), a.logCommand()}},
		{words.T("Taking back and erasing:", "Zurücknehmen und löschen:"), []*cobra.Command{a.unloadCommand(), a.withdrawCommand(), a.purgeCommand()}},
		{words.T("Keeping the workspace safe:", "Den Arbeitsbereich sichern:"), []*cobra.Command{a.checkCommand(), a.backupCommand(), a.restoreCommand()}},
		{words.T("Reference:", "Nachschlagen:"), []*cobra.Command{a.allowanceCommand(), a.auditCommand(), a.policyCommand(), a.layoutsCommand(), a.sqlCommand(), a.clickhouseCommand()}},
	} {
		title := a.text(group.title)
		root.AddGroup(&cobra.Group{ID: title, Title: title})
		for _, command := range group.commands {
			command.GroupID = title
			root.AddCommand(command)
		}
	}
	root.InitDefaultHelpFlag() // Otherwise cobra would read `--help --lang de` as the command "de".
	root.SetHelpFunc(a.helpInLanguage(root.HelpFunc()))
	return root
}

// action runs a command's work once its command line has been accepted.
func (a *app) action(work func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(c *cobra.Command, args []string) error {
		a.started = true
		disk.ShareLike(a.Workspace)
		if !a.quiet {
			a.Meter = progress.New(a.Err)
		}
		if c.Name() == "run" || a.Interactive() && isTerminal(a.Out) {
			a.FitWindow()
		}
		a.limitResources()
		ctx, closeLog, err := a.withDebugLog(c.Context())
		if err != nil {
			return err
		}
		defer closeLog()
		return steps.Do(ctx, steps.Name(c.Name()), func(ctx context.Context) error {
			if err := cmp.Or(a.readPolicy(), a.readToday()); err != nil {
				return err
			}
			return work(ctx, args)
		})
	}
}

// readToday lets FAIRROAM_TODAY set the day that counts as today, for tests and training.
func (a *app) readToday() error {
	text := os.Getenv("FAIRROAM_TODAY")
	if text == "" {
		return nil
	}
	day, err := rules.ParseDay(text)
	if err != nil {
		return office.WrongCall{Text: words.T("FAIRROAM_TODAY must be a date such as 2026-10-05, and not %q", "FAIRROAM_TODAY muss ein Datum wie 2026-10-05 sein, und nicht %q", text)}
	}
	a.Today = func() rules.Day { return day }
	return nil
}

// readPolicy follows --lang and --policy, or else what is noted in the workspace.
func (a *app) readPolicy() error {
	a.FixedLanguage = a.Language != ""
	return a.ReadPolicy(a.policyPath)
}

// underPolicy is an action that needs nothing of the workspace but its policy or its layouts.
func (a *app) underPolicy(work func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return a.action(func(ctx context.Context, args []string) error {
		if err := a.Recall(ctx); err != nil {
			return err
		}
		return work(ctx, args)
	})
}

func (a *app) limitResources() {
	a.DatabaseBytes, a.Threads = int64(a.memory.forDatabase()), int(a.threads)
	if a.threads > 0 {
		runtime.GOMAXPROCS(a.Threads)
	}
	if a.memory > 0 {
		debug.SetMemoryLimit(int64(a.memory) - a.DatabaseBytes)
	}
}

// withDebugLog returns a context whose steps are added to the debug log, if one is asked for, and a function that closes the log.
func (a *app) withDebugLog(ctx context.Context) (context.Context, func(), error) {
	if a.debugLogPath == "" {
		return ctx, func() {}, nil
	}
	file, err := steps.OpenLog(a.debugLogPath)
	if err != nil {
		return nil, nil, office.WrongCall{Text: words.Value(err)}
	}
	return steps.WithLog(ctx, file,
		slog.String("version", version.Number), slog.String("system", runtime.GOOS+"/"+runtime.GOARCH),
		slog.Int("cores", runtime.GOMAXPROCS(0)), slog.Int64("memory", int64(a.memory)),
	), func() { _ = file.Close() }, nil // Each line is written at once, and a lost log must not fail the command.
}

// atDesk is an action that needs the workspace.
func (a *app) atDesk(work func(ctx context.Context, d office.Desk, args []string) error) func(*cobra.Command, []string) error {
	return a.action(func(ctx context.Context, args []string) error {
		return a.Open(ctx, func(d office.Desk) error { return work(ctx, d, args) })
	})
}

func isTerminal(w io.Writer) bool {
	file, is := w.(*os.File)
	return is && term.IsTerminal(int(file.Fd()))
}

func today() rules.Day { return rules.DayOf(time.Now()) }
