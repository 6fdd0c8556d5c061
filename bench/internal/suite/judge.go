package suite

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"

	"github.com/seqindex/seqindex/bench/internal/accuracy"
	"github.com/seqindex/seqindex/bench/internal/compare"
	"github.com/seqindex/seqindex/bench/internal/corpus"
	"github.com/seqindex/seqindex/bench/internal/peers"
	"github.com/seqindex/seqindex/bench/internal/protocol"
)

// scoring rates one mapper's placements. folders leads to those of the others.
type scoring func(placements []accuracy.Placement, folders map[string]string) ([]compare.Metric, error)

// judge scores the alignments to t, and has samtools check those of seqindex.
func (p Plan) judge(t corpus.Text, score scoring) func(string, map[string]string) ([]compare.Metric, error) {
	return func(impl string, folders map[string]string) ([]compare.Metric, error) {
		sam := filepath.Join(folders[impl], protocol.Alignments)
		placements, err := accuracy.ReadSAM(sam)
		if err != nil {
			return nil, err
		}
		metrics, err := score(placements, folders)
		if err != nil || impl != peers.Library {
			return metrics, err
		}
		fasta, err := p.Files.FASTA(t)
		if err != nil {
			return nil, err
		}
		changed, err := accuracy.Samtools(sam, fasta)
		if errors.Is(err, exec.ErrNotFound) {
			fmt.Fprintln(p.Log, "skipping the check by samtools; to get it: sudo apt-get install samtools")
			return metrics, nil
		}
		return append(metrics, compare.Metric{Value: float64(changed), Unit: "calmd-changes"}), err
	}
}

func judgeSimulated(placements []accuracy.Placement, _ map[string]string) ([]compare.Metric, error) {
	s, err := accuracy.Simulated(placements)
	return []compare.Metric{
		{Value: float64(s.Reads), Unit: "reads"},
		{Value: share(s.Right, s.Reads, 100), Unit: "right-%"},
		{Value: share(s.Confident, s.Reads, 100), Unit: "confident-%"},
		{Value: share(s.ConfidentWrong, s.Confident, 10_000), Unit: "wrong/10k"},
	}, err
}

// judgeReal has no origins to go by, and compares with bwa in their place.
func judgeReal(placements []accuracy.Placement, folders map[string]string) ([]compare.Metric, error) {
	s := accuracy.CountMapped(placements)
	metrics := []compare.Metric{{Value: float64(s.Reads), Unit: "reads"}, {Value: share(s.Mapped, s.Reads, 100), Unit: "mapped-%"}}
	if folders["bwa"] == "" {
		return metrics, nil
	}
	bwa, err := accuracy.ReadSAM(filepath.Join(folders["bwa"], protocol.Alignments))
	if err != nil {
		return nil, err
	}
	both, same, err := accuracy.Agreement(placements, bwa)
	return append(metrics, compare.Metric{Value: share(same, both, 100), Unit: "as-bwa-%"}), err
}

func share(part, whole int, scale float64) float64 {
	return scale * float64(part) / float64(max(whole, 1))
}
