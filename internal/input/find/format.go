package find

import (
	"bytes"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/tap3"
	"fairroam/internal/words"
)

// Format tells the content's format from its first bytes. What has no mark of another format is taken for text.
// The error says why the content cannot be read, and is a [parsed.NoInput] if it is plainly not meant for us.
func (c *Content) Format() (parsed.Format, error) {
	switch {
	case len(c.Start) == 0 && !c.gzipped && hasEnding(c.source.Path, binaryTableEndings):
		return "", words.T("it has 0 bytes, so its export or its copy has failed; copy or export it again",
			"sie hat 0 Byte, der Export oder das Kopieren ist also gescheitert; kopieren oder exportieren Sie sie neu")
	case len(c.Start) == 0:
		return "", parsed.NoInput{Text: words.T("it is empty", "sie ist leer")}
	case tap3.Recognise(c.Start):
		return parsed.TAP, nil
	case c.startsWith(parquetMagic), c.startsWith(encryptedParquetMagic) && bytes.IndexByte(c.Start, 0) >= 0:
		return parsed.Parquet, nil
	case c.startsWith(zipMagic):
		return parsed.Workbook, nil
	case c.startsWith(oldOfficeMagic) && hasEnding(c.source.Path, ".xlsx .xlsm"):
		return "", words.T("it has a password or a protection label, or is an old .xls file; save it in Excel as .xlsx or CSV, without protection",
			"sie hat ein Passwort oder eine Schutzbezeichnung oder ist eine alte .xls-Datei; speichern Sie sie in Excel ungeschützt als .xlsx oder CSV")
	case c.startsWith(oldOfficeMagic):
		return "", words.T("it is an .xls or another old Office file, or has a password; save it in Excel as .xlsx or CSV, without a password",
			"das ist eine .xls- oder andere alte Office-Datei oder sie hat ein Passwort; speichern Sie sie in Excel als .xlsx oder CSV, ohne Passwort")
	case c.startsWith("%PDF", "\x89PNG", "\xff\xd8\xff", "GIF8"):
		return "", whyNoPicture(c.source.Path)
	case c.isPacked():
		return "", errPacked()
	default:
		return parsed.Text, nil
	}
}

// isPacked recognises gzip, 7-Zip, RAR, bzip2, xz, Zstandard, LZ4, compress and tar.
func (c *Content) isPacked() bool {
	const tarMagicAt = 257
	return c.startsWith(gzipMagic, "7z\xbc\xaf", "Rar!\x1a", "BZh91AY", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "\x04\x22\x4d\x18", "\x1f\x9d") ||
		bytes.Index(c.Start, []byte("\x00ustar")) == tarMagicAt-1
}

func errPacked() error {
	return words.T("it is an archive within an archive, or neither .zip nor .gz; unpack it, and import its files",
		"das ist ein Archiv im Archiv oder weder .zip noch .gz; entpacken Sie es und importieren Sie die Dateien")
}
