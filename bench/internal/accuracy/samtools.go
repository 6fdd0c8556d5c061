package accuracy

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// Samtools passes a SAM file through view, sort, flagstat and calmd, and counts
// the NM and MD tags that calmd would change. If samtools is not installed, the
// error wraps [exec.ErrNotFound].
func Samtools(sam, fasta string) (changedTags int, err error) {
	bam, sorted := sam+".bam", sam+".sorted.bam"
	defer os.Remove(bam)
	defer os.Remove(sorted)
	var complaints bytes.Buffer
	for _, args := range [][]string{
		{"view", "-b", "-u", "-o", bam, sam},
		{"sort", "-u", "-o", sorted, bam},
		{"flagstat", sorted},
		{"calmd", "-u", sorted, fasta},
	} {
		complaints.Reset()
		command := exec.Command("samtools", args...)
		command.Stderr = &complaints
		if err := command.Run(); err != nil {
			return 0, fmt.Errorf("%v: %w\n%s", command, err, &complaints)
		}
	}
	return strings.Count(complaints.String(), "different NM") + strings.Count(complaints.String(), "different MD"), nil
}
