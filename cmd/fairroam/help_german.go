package main

// germanFrame pairs the fixed words of cobra's help, and the titles of our groups, with their German.
var germanFrame = []string{
	"Usage:", "Aufruf:", "Examples:", "Beispiele:", "Aliases:", "Andere Namen:", "Global Flags:", "Allgemeine Optionen:", "Flags:", "Optionen:",
	"Additional Commands:", "Weitere Befehle:", "Available Commands:", "Befehle:", "[flags]", "[Optionen]", "(default ", "(Vorgabe: ",
	`Use "`, `Mehr zu einem Befehl: "`, "[command]", "[Befehl]", " for more information about a command.", "",
	"To start:", "Zum Einstieg:", "Each month:", "Jeden Monat:", "Subscribers and the regulator:", "Teilnehmer und Behörde:", "Taking back and erasing:", "Zurücknehmen und löschen:", "Reference:", "Nachschlagen:",
}

var germanCommands = map[string]struct{ short, long string }{
	"fairroam":   {short: `Wendet die Fair-Use-Regeln der EU für "Roam like at Home" auf die Nutzung bei einem Mobilfunkbetreiber an`},
	"help":       {short: "Hilfe zu einem Befehl"},
	"completion": {short: "Ein Skript für die Vervollständigung mit der Tabulatortaste ausgeben"},
	"run": {
		short: "Den Monat erledigen: inbox laden, auswerten und den nächsten Schritt nennen",
		long: `Lädt, was in FOLDER/inbox neu ist und was in die Arbeitsmappe eingetragen wurde, und wertet den fälligen Monat aus.
Ein neuer Start schadet nie. Im Terminal folgt ein Menü; ohne Terminal fragt es nichts und schließt nie ab.`,
	},
	"demo": {
		short: "Einen Monat Daten erfinden und damit wirklich laden und auswerten",
		long:  "Die Demo hat in --out ihren eigenen Arbeitsbereich. Ihren berührt sie nie.",
	},
	"init": {
		short: "Kommentierte Vorlagen der Eingabedateien und der Richtlinie schreiben",
		long:  "Schreibt in FOLDER, sonst in fairroam-input. Eine vorhandene Datei bleibt, wie sie ist.",
	},
	"import": {
		short: "Nutzung, Vertragsdaten, Ereignisse oder eine bearbeitete Arbeitsmappe laden",
		long: `Lädt Dateien, Ordner und ZIP-Archive: CSV und andere Texttabellen, .xlsx, Parquet, .gz und TAP3.
Jede Datei wird ganz oder gar nicht geladen. Eine schon geladene wird übersprungen.`,
	},
	"analyse": {
		short: "Arbeitsmappe, Ergebnisse, Beträge und SMS des Monats schreiben",
		long: `Lädt zuerst die genannten Pfade. Schreibt dann fair-use-MONTH.xlsx, findings.csv, charges.csv, held.csv, sms.csv
und corrections.csv. Das sind Entwürfe. Ein abgeschlossener Monat erscheint wie beim Abschluss, samt Abrechnungsdatei.`,
	},
	"explain": {
		short: "Ergebnis und Rechenweg eines Teilnehmers zeigen",
		long:  "Zeigt einen Kalender, jede Prüfung mit ihren Zahlen, die Fristen des Falls und die Beträge. Nennen Sie Kennung, IMSI oder Rufnummer.",
	},
	"decide": {
		short: "Zurückgehaltenes verrechnen oder streichen, oder einen Betrag streichen",
		long: `Tut dasselbe wie die gelben Zellen des Blatts Zurückgehalten. --cause allein erfasst alles mit dieser Ursache. Bis zum
Abschluss lässt sich eine Entscheidung zurücknehmen. Ein gestrichener Betrag eines abgeschlossenen Monats wird gutgeschrieben.`,
	},
	"close": {
		short: "Einen Monat abschließen und die eine Datei für die Abrechnung schreiben",
		long: `Schreibt und vermerkt billing-MONTH.csv mit den Beträgen des Monats und allen fälligen Gutschriften. Was noch zurückgehalten
ist, wird nicht verrechnet. Ein Abschluss ist endgültig; ein zweiter schreibt dieselbe Datei noch einmal.`,
	},
	"status": {short: "Checkliste des Monats, geladene Dateien, abgedeckte Tage und Datenfehler zeigen"},
	"evidence": {
		short: "Ein Dossier für einen Streitfall schreiben, das die Gegenseite prüfen kann",
		long: `Ein Dossier enthält Ihre Stellungnahme als PDF, eine Arbeitsmappe mit Formeln und alles, wovon das Ergebnis abhängt.
Eine Notiz daneben berät nur das Team. Jedes betrifft einen Teilnehmer. Bei mehreren ist --out ein Ordner.`,
	},
	"letter": {
		short: "Dem Teilnehmer einen Monat erklären, auf einer Seite und in seiner Sprache",
		long: `Die Seite zeigt seinen Kalender, den Grund für Warnhinweis oder Aufschlag, was ihn beendet und wo er sich beschweren kann.
Bei mehreren Teilnehmern ist --out ein Ordner.`,
	},
	"statistics": {
		short: "Summen nach Monat und Quartal schreiben, ohne jemanden zu nennen",
		long: `Schreibt eine Arbeitsmappe und statistics.csv mit Teilnehmern, Roamingnutzern, Mengen, Warnhinweisen, behobenen Fällen,
Aufschlägen, Gutschriften und Streitfällen. Jede Zahl ist dort definiert. Die Summen abgeschlossener Monate überstehen jede Löschung.`,
	},
	"verify": {
		short: "Ein Dossier prüfen und sein Ergebnis nachrechnen",
		long:  "Braucht keinen Arbeitsbereich. Endet mit 4 und nennt den Unterschied, wenn etwas geändert, ergänzt oder entfernt wurde.",
	},
	"log": {short: "Den Verlauf von Importen, Ereignissen, Abschlüssen, Dossiers und Löschungen zeigen"},
	"unload": {
		short: "Eine irrtümlich geladene Datei wieder entladen",
		long: `Danach ist alles so, als wäre die Datei nie geladen worden. Abgeschlossene Monate behalten sie.
Nennen Sie die Datei oder, wenn sie fehlt oder geändert wurde, ihren Namen oder den Anfang ihrer SHA-256.`,
	},
	"withdraw": {
		short: "Ein irrtümliches Ereignis zurückziehen; beides bleibt vermerkt",
		long:  "Tut dasselbe wie ein Grund auf dem Blatt Ereignisse der Arbeitsmappe.",
	},
	"purge": {
		short: "Ältere Datensätze endgültig löschen, außer in Streitfällen",
		long: `Sagt, was gelöscht wird, und fragt nach. Was ein offener Monat noch braucht, wird nicht gelöscht.
Keine spätere Rechnung steigt dadurch, keine Gutschrift entfällt. Es braucht Platz für eine Kopie des Arbeitsbereichs.`,
	},
	"allowance": {short: "Das EU-Datenvolumen eines Produkts berechnen"},
	"audit":     {short: "Das veröffentlichte EU-Volumen jedes Produkts mit dem gesetzlichen Minimum vergleichen"},
	"policy": {
		short: "Die geltende Richtlinie als kommentiertes TOML ausgeben oder eine übernehmen",
		long: `Eine übernommene Richtlinie gilt für jeden Befehl im Arbeitsbereich. Sie behält nur die Abweichungen von der
eingebauten, sodass die Obergrenzen neuer Versionen weiter gelten.`,
	},
	"layouts": {
		short: "Zeigen, wie fremde Dateien gelesen werden; einen Aufbau merken oder vergessen",
		long:  "Ein gemerkter Aufbau gilt für jede Datei mit denselben Überschriften, sofern keine Zuordnung oder Option etwas anderes sagt.",
	},
	"clickhouse-sql": {
		short: "Die ClickHouse-Abfrage ausgeben, die Inlandsdatensätze zu Tagessummen verdichtet",
		long:  "Führen Sie die Abfrage auf Ihrem Cluster aus und laden Sie die CSV-Datei daraus. fairroam verbindet sich mit nichts.",
	},
}

// germanFlags are by a flag's name, or by a command's and the flag's.
var germanFlags = map[string]string{
	"help":      "Hilfe zu diesem Befehl",
	"version":   "die Versionen des Programms, von DuckDB und der Richtlinie zeigen",
	"workspace": "der `Ordner` mit allem, was geladen ist",
	"policy":    "eine TOML-`Datei` mit Änderungen der eingebauten Richtlinie (Vorgabe: die übernommene)",
	"lang":      "die Sprache der Berichte und Meldungen (Vorgabe: die der Richtlinie)",
	"memory":    "der Arbeitsspeicher, der reichen muss, etwa 3GB (Vorgabe: fast der ganze)",
	"threads":   "die `Zahl` der Prozessorkerne (Vorgabe: alle)",
	"quiet":     "keinen Fortschritt zeigen",

	"month":       "der Monat, etwa 9/2026, zum Stand seines letzten Tages (Vorgabe: der fällige)",
	"as-of":       "ein Tag, etwa 20.9.2026, anstelle von --month",
	"accept-gaps": "fortfahren, obwohl für manche Tage Inlandsdatensätze fehlen",
	"json":        "JSON ausgeben",
	"yes":         "nicht nachfragen",

	"again":         "eine schon geladene Datei an ihrer Stelle neu laden",
	"date-order":    "ob 01/02/26 mit dem Tag, dem Monat oder dem Jahr beginnt",
	"decimal-mark":  "das Dezimalzeichen in Zahlen wie 1.234",
	"dry-run":       "zeigen, wie die Dateien verstanden werden, und nichts speichern",
	"encoding":      "die Kodierung von Textdateien (Vorgabe: UTF-8, UTF-16 oder Windows-1252, erkannt)",
	"kind":          "was die Dateien enthalten (Vorgabe: an den Spalten erkannt)",
	"mapping":       "eine TOML-`Datei`, die einen fremden Aufbau beschreibt",
	"sheet":         "der `Name` des Blatts (Vorgabe: alle mit Eingabedaten)",
	"skip-bad-rows": "die guten Zeilen laden und die fehlerhaften für den Bericht aufheben",
	"test-files":    "auch TAP-Dateien laden, die als Test gekennzeichnet sind",
	"time-zone":     "die Zone von Zeiten ohne Angabe (Vorgabe: Europe/Vienna)",
	"write-mapping": "eine `Datei` als Vorlage einer Zuordnung schreiben; schließt --dry-run ein",

	"demo out":         "der `Ordner` für die Ausgabe",
	"demo seed":        "derselbe Startwert ergibt dieselben Personen",
	"demo subscribers": "wie viele erfunden werden",
	"analyse out":      "der `Ordner` für die Ausgabe (Vorgabe: der Monat, etwa 2026-09)",
	"analyse all":      "auch unauffällige Teilnehmer in findings.csv aufnehmen",
	"decide bill":      "den zurückgehaltenen Betrag verrechnen oder den Warnhinweis senden",
	"decide drop":      "den Betrag oder Warnhinweis streichen; ein Fall läuft weiter",
	"decide undo":      "die Entscheidung zurücknehmen",
	"decide cause":     "die Ursache: ",
	"decide reason":    "der Grund; er wird vermerkt und kann in einem Dossier stehen",
	"close month":      "der Monat, etwa 9/2026 (Vorgabe im Terminal: der fällige)",
	"close out":        "der `Ordner` für die Abrechnungsdatei (Vorgabe: der der letzten Auswertung)",
	"close unreviewed": "fortfahren, obwohl das Ergebnis nicht das geprüfte ist",

	"list":                  "eine Text- oder CSV-`Datei` mit einem Teilnehmer am Anfang jeder Zeile",
	"letter out":            "die PDF-`Datei` oder ein Ordner",
	"evidence from":         "der erste Monat eines Falls, der über mehrere läuft",
	"evidence reference":    "die Geschäftszahl, etwa die der RTR, als `Text` für die erste Seite",
	"statistics from":       "der erste Monat (Vorgabe: der erste abgeschlossene)",
	"statistics month":      "der letzte Monat (Vorgabe: der letzte abgeschlossene)",
	"statistics out":        "der `Ordner` für die Ausgabe",
	"purge ended-contracts": "auch die Verträge löschen, deren Aufbewahrungsfrist laut Richtlinie abgelaufen ist",
	"evidence out":          "die ZIP-`Datei` oder ein Ordner",
	"same-holder":           "Kunden- oder Rufnummer haben sich geändert, nicht aber die Person",
	"withdraw date":         "sein Datum",
	"withdraw event":        "das Ereignis: ",
	"withdraw reason":       "warum es zurückgezogen wird",
	"purge before":          "der erste Tag, der erhalten bleibt",

	"allowance date":           "der Tag, dessen Obergrenze gilt (Vorgabe: heute)",
	"allowance domestic-gb":    "das Inlandsvolumen (Vorgabe: unbegrenzt)",
	"allowance fee":            "das Monatsentgelt in EUR mit USt.",
	"allowance prepaid-credit": "ein Wertkartenguthaben in EUR mit USt., anstelle von --fee",
	"allowance published-gb":   "das EU-Volumen laut Entgeltbestimmungen",
	"allowance vat":            "die USt. in Prozent (Vorgabe: die der Richtlinie)",
	"audit date":               "der Tag, dessen Obergrenzen und Produkte gelten (Vorgabe: heute)",
	"audit month":              "ein Monat, etwa 9/2026, anstelle von --date",
	"policy adopt":             "eine `Datei` zur Richtlinie des Arbeitsbereichs machen",
	"policy out":               "in eine `Datei` schreiben",
	"layouts remember":         "die `Datei` einer Zuordnung, die für alle Dateien wie FILE gelten soll",
	"layouts forget":           "die `Nummer` des Aufbaus, der vergessen werden soll",
	"clickhouse-sql month":     "der Monat des Exports (Vorgabe: alle)",
	"clickhouse-sql table":     "der `Name` der Tabelle oder View mit den Datensätzen",
}
