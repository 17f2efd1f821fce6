// Package backup puts a workspace into one ZIP file, and reads such a file.
//
// The file has the workspace's own files as they are, and SHA256SUMS, which sha256sum can check once it is unpacked.
package backup

import (
	"archive/zip"
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"time"

	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/recordfile"
	"fairroam/internal/workspace/store"
)

const (
	sumsName = "SHA256SUMS"
	// mostSumsBytes is enough for over a hundred thousand record files.
	mostSumsBytes = 16 << 20
)

// Write writes a backup of a workspace, without the damaged record files that it is told of.
// The file takes its place only once it has been read back, and all its checksums match.
func Write(ctx context.Context, s *store.Store, path string, leftOut recordfile.Damage) error {
	pack := func(w io.Writer) error {
		archive := zip.NewWriter(w)
		var sums strings.Builder
		// The members are compact already, so they are only stored.
		add := func(m store.Member) error {
			to, err := archive.CreateHeader(&zip.FileHeader{Name: m.Name, Method: zip.Store, Modified: time.Now()})
			if err != nil {
				return err
			}
			digest := sha256.New()
			err = m.Write(io.MultiWriter(to, digest))
			fmt.Fprintf(&sums, "%x  %s\n", digest.Sum(nil), m.Name)
			return err
		}
		if err := s.Snapshot(ctx, leftOut, add); err != nil {
			return err
		}
		return cmp.Or(add(store.Member{Name: sumsName, Write: disk.Bytes("", []byte(sums.String())).Write}), archive.Close())
	}
	readBack := func() error {
		b, err := Open(ctx, disk.DraftOf(path))
		if _, unusable := errors.AsType[Unusable](err); unusable {
			return words.T("%v did not read back as it was written, so its disk may be faulty; write the backup to another",
				"%v ließ sich nicht so zurücklesen, wie es geschrieben wurde; der Datenträger ist womöglich defekt, sichern Sie auf einen anderen", path)
		} else if err != nil {
			return err
		}
		return b.Close()
	}
	return disk.WriteWith(readBack, disk.Output{Path: path, Write: pack})
}

// Unusable says that a file is not a whole backup.
type Unusable struct{ words.Text }

// Backup is a backup whose members all match their checksums.
type Backup struct {
	*zip.ReadCloser
	Members []store.Member
}

// Open reads a whole backup once, to check it. That takes no more memory for a large or a damaged one.
func Open(ctx context.Context, path string) (*Backup, error) {
	archive, err := zip.OpenReader(path)
	if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
		return nil, Unusable{words.T("%v cannot be read (%v); name the backup's ZIP file", "%v lässt sich nicht lesen (%v); nennen Sie die ZIP-Datei der Sicherung", path, err)}
	}
	b := &Backup{ReadCloser: archive}
	if err == nil {
		if err = b.check(ctx); err != nil {
			_ = archive.Close() // It was only read.
		}
	}
	if err != nil && ctx.Err() == nil {
		return nil, Unusable{words.T("%v is damaged, or is no backup of a workspace (%v); copy it again, or take an earlier backup",
			"%v ist beschädigt oder keine Sicherung eines Arbeitsbereichs (%v); kopieren Sie die Datei neu oder nehmen Sie eine frühere Sicherung", path, err)}
	}
	return b, ctx.Err()
}

func (b *Backup) check(ctx context.Context) error {
	sums, err := readSums(&b.Reader)
	if err != nil {
		return err
	}
	for _, file := range b.File {
		if file.Name == sumsName || file.FileInfo().IsDir() {
			continue
		}
		want, listed := sums[file.Name]
		if !listed || !store.IsMember(file.Name) {
			return words.T("%q does not belong into it", "%q gehört nicht hinein", file.Name)
		}
		delete(sums, file.Name)
		member := store.Member{Name: file.Name, Write: func(w io.Writer) error { return unpack(ctx, w, file) }}
		digest := sha256.New()
		if err := member.Write(digest); err != nil || fmt.Sprintf("%x", digest.Sum(nil)) != want {
			return words.T("%v does not match its checksum", "%v passt nicht zu seiner Prüfsumme", file.Name)
		}
		b.Members = append(b.Members, member)
	}
	for name := range sums {
		return words.T("it lacks %q", "%q fehlt", name)
	}
	if !store.IsSnapshot(b.Members) {
		return words.T("it has no database", "die Datenbank fehlt")
	}
	return nil
}

func readSums(archive *zip.Reader) (map[string]string, error) {
	file, err := archive.Open(sumsName)
	if err != nil {
		return nil, words.T("it lacks %q", "%q fehlt", sumsName)
	}
	defer file.Close()
	sums := map[string]string{}
	lines := bufio.NewScanner(io.LimitReader(file, mostSumsBytes))
	for lines.Scan() {
		sum, name, _ := strings.Cut(lines.Text(), "  ")
		sums[name] = sum
	}
	return sums, lines.Err()
}

func unpack(ctx context.Context, w io.Writer, file *zip.File) error {
	r, err := file.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	const step = 4 << 20
	for err == nil && ctx.Err() == nil {
		_, err = io.CopyN(w, r, step)
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return cmp.Or(err, ctx.Err())
}

// StateIn returns the state of the workspace that a file is a backup of, and reports whether it is a backup at all.
func StateIn(path string) (store.State, bool) {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return store.State{}, false
	}
	defer archive.Close()
	file, err := archive.Open(store.StateMember)
	if err != nil {
		return store.State{}, false
	}
	defer file.Close()
	return store.ParseState(file)
}
