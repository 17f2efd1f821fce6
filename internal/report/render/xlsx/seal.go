package xlsx

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
)

// A workbook carries a fingerprint of its own parts as a document property.
// A program that saves it again changes some part, so an edit shows without any
// record outside the file.
const (
	sealPart = "docProps/custom.xml"
	unsealed = "unsealed"
)

// fingerprint returns a hash of the names, sizes and checksums of all parts but the part that stores the fingerprint.
func fingerprint(parts []*zip.File) string {
	var lines []string
	for _, part := range parts {
		if part.Name != sealPart {
			lines = append(lines, fmt.Sprintln(part.Name, part.UncompressedSize64, part.CRC32))
		}
	}
	slices.Sort(lines)
	return fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(lines, ""))))
}

// seal copies a workbook with its fingerprint. It also sorts the parts, which
// excelize writes in the order of a map, so that equal workbooks have equal bytes.
func seal(w io.Writer, workbook []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		return err
	}
	properties, err := fs.ReadFile(archive, sealPart)
	if err != nil {
		return err
	}
	sealed := zip.NewWriter(w)
	for _, part := range slices.SortedFunc(slices.Values(archive.File), func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) }) {
		if part.Name == sealPart {
			continue
		}
		if err := sealed.Copy(part); err != nil {
			return err
		}
	}
	part, err := sealed.Create(sealPart)
	if err != nil {
		return err
	}
	if _, err := part.Write(bytes.Replace(properties, []byte(unsealed), []byte(fingerprint(archive.File)), 1)); err != nil {
		return err
	}
	return sealed.Close()
}

// Edited reports whether there is a file at path that is not a workbook as fairroam wrote it.
func Edited(path string) bool {
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return false
	}
	archive, err := zip.OpenReader(path)
	if err != nil {
		return true
	}
	defer archive.Close()
	properties, err := fs.ReadFile(archive, sealPart)
	return err != nil || !bytes.Contains(properties, []byte(fingerprint(archive.File)))
}
