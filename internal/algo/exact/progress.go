package exact

import (
	"context"
	"sort"
	"sync"
)

// A progress estimates what share of a search is done. The share of its tasks would
// mislead, since one task at a hub can outlast all the others. So the threads spend a
// little of their time on more random descents, which predict the work of each task.
// That time is not charged to the run, and changes nothing but the reports.
type progress struct {
	search *search
	run    *run

	mutex    sync.Mutex
	threads  uint64
	descents float64
	// sums[i]/descents is the predicted work of task i, and unfinished is the sum of
	// sums[i] over the tasks that have not ended.
	sums       []float64
	ended      []bool
	unfinished float64
	running    map[int]float64 // the work so far of each task that is under way
	spent      float64         // on the tasks that have ended
}

const (
	// A thread updates the estimate after each updateWork of its own, about a hundredth
	// of a second, and spends a hundredth of that on descents.
	updateWork  = 10_000_000
	descentPart = 100
	// A task that is under way is taken to be at most so far along.
	nearlyDone = 0.9
)

// newProgress returns nil if no one asks for the run's progress. The search's own
// prediction, spread evenly over the tasks, counts as the first descent.
func (s *search) newProgress(r *run) *progress {
	if r.Progress == nil {
		return nil
	}
	n := len(s.tasks)
	p := &progress{search: s, run: r, descents: 1, sums: make([]float64, n), ended: make([]bool, n), unfinished: s.work, running: map[int]float64{}}
	for i := range p.sums {
		p.sums[i] = s.work / float64(n)
	}
	return p
}

// watch returns do, with reports of the progress during each task and after it.
func (p *progress) watch(m *meter, do func(task int)) func(task int) {
	if p == nil {
		return do
	}
	var task int
	var taskStart, lastUpdate uint64
	var d *descender
	onPoll := m.onPoll
	m.onPoll = func() {
		if onPoll != nil {
			onPoll()
		}
		if m.Work-lastUpdate < updateWork {
			return
		}
		lastUpdate = m.Work
		if d == nil {
			d = p.newDescender()
		}
		for end := d.meter.Work + updateWork/descentPart; d.meter.Work < end; {
			p.add(d.next())
		}
		p.update(task, m.Work-taskStart, false)
	}
	return func(i int) {
		task, taskStart = i, m.Work
		do(i)
		p.update(i, m.Work-taskStart, true)
		taskStart = m.Work
	}
}

// newDescender gives a thread random numbers of its own, and a meter outside the run.
func (p *progress) newDescender() *descender {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.threads++
	return p.search.newDescender(&meter{run: newRun(context.Background(), p.search.Graph, Options{})}, p.threads)
}

// add credits a descent to the tasks that share its root.
func (p *progress) add(d descent) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.descents++
	tasks := p.search.tasks // whose roots descend
	first := sort.Search(len(tasks), func(i int) bool { return tasks[i].from <= d.root })
	for i := first; i < len(tasks) && d.root < tasks[i].to; i++ {
		share := d.work / float64(tasks[i].parts)
		p.sums[i] += share
		if !p.ended[i] {
			p.unfinished += share
		}
	}
}

// update notes the work that a task has taken, and reports the progress.
func (p *progress) update(task int, work uint64, ended bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	switch {
	case p.ended[task]:
	case ended:
		delete(p.running, task)
		p.ended[task], p.unfinished, p.spent = true, p.unfinished-p.sums[task], p.spent+float64(work)
	default:
		p.running[task] = float64(work)
	}
	spent, left := p.spent, max(p.unfinished, 0)/p.descents
	for i, work := range p.running {
		predicted := p.sums[i] / p.descents
		spent += work
		left += max(predicted, work/nearlyDone) - work - predicted
	}
	p.run.report(spent / (spent + max(left, 1)))
}
