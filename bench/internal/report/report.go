// Package report turns results into the performance page and its plots.
package report

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"text/template"

	"github.com/seqindex/seqindex/bench/internal/results"
)

//go:embed performance.md.tmpl
var pageTemplate string

const (
	plotFolder = "plots"
	// notesMark ends the written part of the page.
	notesMark = "<!-- report keeps what follows this line. -->\n"
)

// Write puts performance.md and its plots into docs. Of a benchmark that several
// files have, the last one's rows count.
func Write(docs string, files []results.File) error {
	m, err := merge(files)
	if err != nil {
		return err
	}
	plots := map[string][]byte{} // nil for one without results
	page, err := template.New("").Funcs(template.FuncMap{
		"verdicts": m.verdicts, "targets": m.targetTable, "times": m.timeTable, "figures": m.figureTable,
		"serialShares": m.serialShareTable, "machineLimit": m.limitTable,
		"plot": func(name, caption string) (link string, err error) {
			if plots[name], err = m.draw(name); plots[name] == nil {
				return notMeasured, err
			}
			return fmt.Sprintf("![%s](%s/%s.svg)", caption, plotFolder, name), nil
		},
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := page.Execute(&text, m.config); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(docs, plotFolder), 0o777); err != nil {
		return err
	}
	for name, svg := range plots {
		if path := filepath.Join(docs, plotFolder, name+".svg"); svg == nil {
			err = errors.Join(err, os.RemoveAll(path))
		} else {
			err = errors.Join(err, os.WriteFile(path, svg, 0o666))
		}
	}
	return errors.Join(err, replacePage(filepath.Join(docs, "performance.md"), text.String()))
}

func replacePage(path, text string) error {
	old, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	_, notes, _ := strings.Cut(string(old), notesMark)
	return os.WriteFile(path, []byte(text+"\n"+notesMark+notes), 0o666)
}
