package progress

// Part returns a Progress function for a builder that does units of the work of s, in
// one stage of its own. With no units it may have any stages, and can only be stopped.
func (s *Stage) Part(units int) Func {
	if s == nil {
		return nil
	}
	added := 0
	return func(_ string, done, total int) error {
		more := max(int(float64(units)*float64(done)/float64(max(total, 1)))-added, 0)
		added += more
		return s.Add(more)
	}
}
