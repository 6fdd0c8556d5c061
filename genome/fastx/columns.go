package fastx

import (
	"bytes"
	"slices"
)

// columns says how to read the rows of a table. It is guessed from the first 200 rows. Each
// delimiter is tried, and the one that gives a column with the most bases wins; that is the
// main column. The rows before its first sequence are titles, and the last of them the header.
type columns struct {
	delimiter byte
	sequences []int    // the columns that hold sequences, ascending
	name      int      // the column of the names, or -1
	header    [][]byte // nil if there is none
	firstLine int      // of the first row with a sequence
}

// A sampleRow is one of the first rows of a table.
type sampleRow struct {
	line, lastLine int
	cells          [][]byte
}

// spansLines reports whether a quoted cell of the row has several lines.
func (r sampleRow) spansLines() bool { return r.lastLine > r.line }

func cellAt(cells [][]byte, column int) []byte {
	if column < 0 || column >= len(cells) {
		return nil
	}
	return cells[column]
}

// isCommentRow reports whether a line of a table is a comment. A name such as "#1" is none.
func isCommentRow(line []byte, delimiter byte) bool {
	if len(line) > 1 && line[0] == '#' {
		return line[1] < '0' || line[1] > '9'
	}
	return len(line) > 0 && (line[0] == '#' || line[0] == ';' && delimiter != ';')
}

// guessColumns returns the columns of the table that starts with sample, and the rows
// that it skips as titles and header. It reports false if no column holds DNA.
func guessColumns(sample []byte) (c columns, skipped []sampleRow, ok bool) {
	var rows []sampleRow
	main, mostBases := 0, 0
	for _, delimiter := range []byte(delimiters) {
		// Spaces would take the further lines of a note for rows, and its words for bases. They
		// would also close up an empty cell, which moves the sequences after it to other columns.
		if delimiter == ' ' && (slices.ContainsFunc(rows, sampleRow.spansLines) || isRegular(rows, main)) {
			break
		}
		split := splitSample(sample, delimiter)
		if column, bases := richestColumn(split, delimiter); bases > mostBases {
			c.delimiter, rows, main, mostBases = delimiter, split, column, bases
		}
	}
	first := slices.IndexFunc(rows, func(row sampleRow) bool { return startsData(row.cells, main) })
	if first < 0 {
		return c, nil, false
	}
	skipped, rows = rows[:first], rows[first:]
	c.firstLine = rows[0].line
	for _, row := range skipped {
		if len(cellAt(row.cells, main)) > 0 {
			c.header = row.cells
		}
	}
	c.findSequences(rows, main)
	c.findName(rows)
	return c, skipped, true
}

// isRegular reports whether rows are split as their writer meant. Each row that holds bases must
// have a sequence in the main column, or else be as wide as the first that does, with no damaged
// sequence in that column.
func isRegular(rows []sampleRow, main int) bool {
	first := slices.IndexFunc(rows, func(row sampleRow) bool {
		return maybeSequence(cellAt(row.cells, main)) && isSurelySequence(row.cells[main])
	})
	return first >= 0 && !slices.ContainsFunc(rows, func(row sampleRow) bool {
		cell := cellAt(row.cells, main)
		if maybeSequence(cell) || len(row.cells) == len(rows[first].cells) && !isSurelySequence(cell) {
			return false
		}
		words := sampleRow{cells: appendWords(nil, bytes.Join(row.cells, []byte{' '}))}
		_, bases := richestColumn([]sampleRow{words}, ' ')
		return bases > 0
	})
}

// splitSample returns the first rows that are no comments.
func splitSample(sample []byte, delimiter byte) (rows []sampleRow) {
	const enoughRows = 200
	var row []byte
	number, first := 0, 1
	for line := range bytes.Lines(sample) {
		if number++; len(row) == 0 {
			if first = number; isCommentRow(trimBlanks(line), delimiter) {
				continue
			}
		}
		row = append(row, line...)
		cells, isOpen := splitRow(nil, row, delimiter)
		if isOpen && number-first < mostLinesOfARow && !bytes.HasSuffix(sample, row) {
			continue
		}
		if row = nil; slices.ContainsFunc(cells, func(cell []byte) bool { return len(cell) > 0 }) {
			rows = append(rows, sampleRow{first, number, cells})
		}
		if len(rows) == enoughRows {
			break
		}
	}
	return rows
}

// richestColumn returns the column with the most bases, and their number. A list has no
// delimiter, and counts as a table with spaces.
func richestColumn(rows []sampleRow, delimiter byte) (column, bases int) {
	var counts []int
	for _, row := range rows {
		if len(row.cells) == 1 && delimiter != ' ' {
			continue
		}
		counts = append(counts, make([]int, max(len(row.cells)-len(counts), 0))...)
		for j, cell := range row.cells {
			// Prose has short words that spell IUPAC codes, such as "a" and "with".
			isAmongWords := delimiter == ' ' && len(row.cells) > 2
			if letters := cleanSequence(cell); maybeSequence(cell) && (!isAmongWords || len(letters) > 5) {
				counts[j] += countBases(letters)
			} else if isSurelySequence(cell) && !bytes.ContainsAny(cell, delimiters) {
				counts[j] += countBases(letters) / 2 // it has a typing error, which reading the row will report
			}
		}
	}
	for j, count := range counts {
		if count > bases {
			column, bases = j, count
		}
	}
	return column, bases
}

// startsData reports whether a row is past the titles and the header.
func startsData(cells [][]byte, main int) bool {
	if len(cells) > main && slices.ContainsFunc(cells, isSurelySequence) {
		return true
	}
	// A heading such as "tag" spells a sequence, but stands beside one such as "name".
	return maybeSequence(cellAt(cells, main)) && !slices.ContainsFunc(cells, isBareNameHeading)
}

// findSequences takes, beside the main column, any other in which most cells are
// sequences, as in a table of forward and reverse primers.
func (c *columns) findSequences(rows []sampleRow, main int) {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.cells))
	}
	for column := range width {
		heading := cellAt(c.header, column)
		filled, sequences := 0, 0
		for _, row := range rows {
			if cell := cellAt(row.cells, column); !isMissing(cell) {
				filled++
				if isSurelySequence(cell) && isNucleotides(cleanSequence(cell)) || isSequenceHeading(heading) && maybeSequence(cell) && len(cell) > 5 {
					sequences++
				}
			}
		}
		if len(heading) == 0 {
			filled = len(rows) // a few sequences in a column without a heading have slipped there
		}
		if column == main || 2*sequences > filled && !isNameHeading(heading) {
			c.sequences = append(c.sequences, column)
		}
	}
}

// findName chooses the column of the names. A heading such as "name" or "ID" decides.
// Otherwise the column with the most distinct cells wins; in a tie, words win over numbers, and
// then the first. Two kinds of column are never names: measurements, which are numbers that
// follow the sequences or have a heading such as "Tm"; and notes, which follow the sequences
// under a heading that does not say, as "gene" does, what the row is about.
func (c *columns) findName(rows []sampleRow) {
	c.name = -1
	best := 0
	for column := range max(len(rows[0].cells), len(c.header)) {
		distinct, isNumeric := map[string]bool{}, true
		for _, row := range rows {
			if cell := cellAt(row.cells, column); len(cell) > 0 {
				distinct[string(cell)], isNumeric = true, isNumeric && isNumber(cell)
			}
		}
		score := 2 * len(distinct)
		switch heading := cellAt(c.header, column); {
		case slices.Contains(c.sequences, column) || score == 0:
			continue
		case isNameHeading(heading):
			score += 4 * len(rows)
		case isNumeric && (column > c.sequences[0] || !serialHeading.Match(heading)):
			continue
		case column > c.sequences[0] && len(heading) > 0 && !subjectHeading.Match(heading):
			continue
		}
		if isNumeric {
			score--
		}
		if score > best {
			c.name, best = column, score
		}
	}
}
