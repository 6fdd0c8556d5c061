module github.com/seqindex/seqindex/bench

go 1.26.0

require (
	github.com/flanglet/kanzi-go/v2 v2.6.0
	github.com/seqindex/seqindex v0.0.0
	golang.org/x/exp v0.0.0-20261121134650-e1094eeca1b5
)

require (
	github.com/aclements/go-moremath v0.0.0-20210112150236-f10218a38794 // indirect
	golang.org/x/perf v0.0.0-20260929162123-406019bb8b68 // indirect
	golang.org/x/sync v0.25.0 // indirect
	golang.org/x/sys v0.50.0 // indirect
	pgregory.net/rapid v1.3.0 // indirect
)

replace github.com/seqindex/seqindex => ../

tool golang.org/x/perf/cmd/benchstat
