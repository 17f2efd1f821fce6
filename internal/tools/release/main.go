// Command release builds fairroam's archives into dist/. Run it from the project's root.
package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"path/filepath"

	"fairroam/internal/system/disk"
	"fairroam/internal/system/version"
)

func main() {
	out := flag.String("out", "dist", "the folder to write to")
	windows := flag.Bool("windows", false, "also build for Windows, with Debian's g++-mingw-w64-x86-64")
	flag.Parse()
	targets := []target{thisMachine()}
	if *windows {
		targets = append(targets, windowsFromDebian())
	}
	if err := release(*out, targets); err != nil {
		log.Fatal(err)
	}
}

func release(out string, targets []target) error {
	var sums []byte
	for _, t := range targets {
		name, digest, err := t.archive(out)
		if err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", digest, name)
	}
	fmt.Printf("%s", sums)
	return disk.Write(disk.Bytes(filepath.Join(out, "SHA256SUMS"), sums))
}

// archive packs the program, its manual and its licence notices.
func (t target) archive(out string) (name string, digest []byte, err error) {
	stage, err := os.MkdirTemp("", "fairroam-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	name = fmt.Sprintf("fairroam-%s-%s-%s", version.Number, t.os, t.arch)
	if err := t.stage(filepath.Join(stage, name)); err != nil {
		return "", nil, err
	}
	ending, pack := ".tar.gz", packTar
	if t.os == "windows" {
		ending, pack = ".zip", packZIP
	}
	hash := sha256.New()
	err = disk.Write(disk.Output{Path: filepath.Join(out, name+ending), Write: func(w io.Writer) error { return pack(io.MultiWriter(w, hash), os.DirFS(stage)) }})
	return name + ending, hash.Sum(nil), err
}

func (t target) stage(dir string) error {
	const readable = 0o644
	readme, readmeErr := os.ReadFile("README.md")
	notices, noticesErr := t.notices()
	if err := errors.Join(readmeErr, noticesErr, os.CopyFS(filepath.Join(dir, "docs"), os.DirFS("docs"))); err != nil {
		return err
	}
	_, err := t.goCommand("build", "-trimpath", "-ldflags", "-s -w "+t.linkFlags, "-o", dir, program)
	return errors.Join(err, os.WriteFile(filepath.Join(dir, "README.md"), readme, readable), os.WriteFile(filepath.Join(dir, "NOTICES.txt"), notices, readable))
}

func packTar(w io.Writer, files fs.FS) error {
	packed := gzip.NewWriter(w)
	archive := tar.NewWriter(packed)
	return errors.Join(archive.AddFS(files), archive.Close(), packed.Close())
}

func packZIP(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}
