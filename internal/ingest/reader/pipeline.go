package reader

import (
	"slices"
	"sync"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// A pipeline parses chunks on several goroutines and yields them in order. Each
// goroutine takes its turn at reading, so it parses text that is in its cache.
// A fixed set of slots goes round, which bounds the memory.
type pipeline struct {
	table   *table
	turn    sync.Mutex // held to read a chunk and queue it
	chunker chunker
	free    chan *slot
	queue   chan *slot
	stop    chan struct{}
}

type slot struct {
	chunk
	parsed chan struct{}
}

// eachChunk calls visit with the parsed chunks of a table, in order.
func (in *input) eachChunk(t *table, visit func(*chunk) error) error {
	if in.sample.complete {
		c := &chunk{text: in.sample.text[t.start:], final: true}
		t.parse(c)
		return visit(c)
	}
	slots := in.Threads + 2
	p := &pipeline{
		table:   t,
		chunker: chunker{r: in.sample.from(t.start), most: limit.Line},
		free:    make(chan *slot, slots),
		queue:   make(chan *slot, slots),
		stop:    make(chan struct{}),
	}
	for range slots {
		p.free <- &slot{parsed: make(chan struct{}, 1)}
	}
	var workers sync.WaitGroup
	for range in.Threads {
		workers.Go(p.work)
	}
	err := p.drain(visit)
	if close(p.stop); err != nil {
		in.cancel()
	}
	workers.Wait()
	return err
}

func (p *pipeline) work() {
	for {
		select {
		case s := <-p.free:
			if !p.load(s) {
				return
			}
			p.table.parse(&s.chunk)
			s.parsed <- struct{}{}
		case <-p.stop:
			return
		}
	}
}

func (p *pipeline) load(s *slot) bool {
	p.turn.Lock()
	defer p.turn.Unlock()
	if p.chunker.done {
		return false
	}
	s.text, s.err = p.chunker.next(s.text)
	s.final = p.chunker.done
	p.queue <- s
	return true
}

// drain visits the chunks. Each was parsed on the guess that it starts a row.
// If the one before ended inside quotes, it is parsed again behind that row.
func (p *pipeline) drain(visit func(*chunk) error) error {
	var open []byte
	for {
		s := <-p.queue
		<-s.parsed
		if s.err != nil && !isLongLine(s.err) {
			return s.err
		}
		if len(open) > 0 {
			s.text = slices.Insert(s.text, 0, open...)
			s.final = s.final || s.err != nil // no row reaches across an overlong line
			p.table.parse(&s.chunk)
			s.final = s.final && s.err == nil
		}
		if s.err != nil {
			s.lines++
			s.addBad(s.lines, s.err)
		}
		open = append(open[:0], s.rest...)
		if err := visit(&s.chunk); err != nil || s.final {
			return err
		}
		p.free <- s
	}
}
