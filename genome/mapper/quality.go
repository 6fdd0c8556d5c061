package mapper

import (
	"math"

	"github.com/seqindex/seqindex/genome/align"
)

const (
	maxQuality = 60
	// mismatchDecibels is how much less likely one more mismatch makes a place: about
	// right for reads with 1 to 2% of errors.
	mismatchDecibels = 23.0
)

// The odds of a copy that was not found, fitted to simulated reads of human DNA.
const (
	// hiddenCopyOdds is for a read with a seed of commonRepeat occurrences or more, if
	// the copy may have just one error more than the best place.
	hiddenCopyOdds = 0.04
	commonRepeat   = 200.0
	leastFrequency = 0.003 // the factor for a read whose seeds are all unique
	// The odds grow with each error fewer that the copy may have, up to a point.
	oddsPerError       = 4.0
	mostDoubtfulErrors = 4.0
)

// A model turns scores into odds. Each place of a read has a weight in proportion to
// its likelihood, and the chance that one is wrong is the others' share of the total.
type model struct {
	scoring  align.Scoring
	mismatch int     // the points that a mismatch loses
	cheapest int     // the fewest points that an error of any kind loses
	perPoint float64 // the natural logarithm of the odds that a point is worth
	reach    int     // how far below the best a score can change a quality
	chance   int     // a score that an unrelated place reaches
}

func newModel(s align.Scoring, bases int) model {
	mismatch := s.Match + s.Mismatch
	return model{
		scoring:  s,
		mismatch: mismatch,
		cheapest: min(mismatch, s.Match+s.Clip, (s.GapOpen+2*(s.GapExtend+s.Match))/2, s.GapOpen+s.GapExtend),
		perPoint: mismatchDecibels / 10 * math.Ln10 / float64(mismatch),
		reach:    3 * mismatch,
		chance:   (chanceLength(bases) + 6) * s.Match,
	}
}

// odds returns the weight of a place that scores so many points more than one of weight 1.
func (m *model) odds(points int) float64 { return math.Exp(m.perPoint * float64(points)) }

// ceiling returns the highest score that r can have where only so many of its tiles occur.
func (m *model) ceiling(r *read, tiles int) int {
	return r.len()*m.scoring.Match - (min(r.tiles, tileBits)-tiles)*m.cheapest
}

// weigh sets the weights of r's placements, that of best being 1. It returns the
// weight that is expected of the places that were not found.
func (m *model) weigh(r *read, best *placement) (hidden float64) {
	for i := range r.placements {
		r.placements[i].weight = m.odds(r.placements[i].score - best.score)
	}
	return m.unseeded(r, best) + r.unsampled(best) + m.odds(m.chance-best.alignedOnly)
}

// unseeded returns the expected weight of the copies of p that no seed leads to.
func (m *model) unseeded(r *read, p *placement) float64 {
	errors := float64(p.onRead.len()*m.scoring.Match-p.alignedOnly) / float64(m.mismatch)
	tiles := float64(r.hiddenErrors*p.onRead.len()) / float64(r.len())
	// Such a copy has an error in each tile. spare is 0 if that makes one more than p has.
	spare := tiles - errors - 1

	frequency := float64(r.repeats) / commonRepeat
	weight := hiddenCopyOdds * min(max(frequency*frequency, leastFrequency), 1)
	if tiles > 0 {
		weight *= math.Pow(1-math.Exp(-max(errors+1, tiles)/tiles), tiles) // that errors fall into all tiles
	}
	if spare >= 0 {
		return weight * math.Exp(-m.perPoint*float64(m.mismatch)*spare)
	}
	return weight * math.Pow(oddsPerError, min(-spare, mostDoubtfulErrors))
}

// unsampled returns the weight of the equal places that were passed over because the
// whole of p is one seed with too many occurrences.
func (r *read) unsampled(p *placement) float64 {
	for _, s := range r.seeds[:r.smems] {
		if s.len() >= p.onRead.len() && s.rows.Count() > len(r.placements) {
			return float64(s.rows.Count() - len(r.placements))
		}
	}
	return 0
}

// quality returns the mapping quality of p, given the weights.
func (r *read) quality(p *placement, hidden float64) int {
	others := hidden
	for i := range r.placements {
		if q := &r.placements[i]; q != p && r.rivals(p, q) {
			others += q.weight
		}
	}
	// By custom a tie has quality 0, although one of two equal places deserves 3.
	if !(others < p.weight*(1-1e-9)) {
		return 0
	}
	return int(min(maxQuality, math.Round(10*math.Log10(1+p.weight/others))))
}
