package query

import "context"

// relay runs work on another goroutine, and makes work's calls of emit on this one.
// So a caller's function runs outside the graph's Guard, and its panic reaches the
// caller as it is. Work's calls must not overlap. Work has ended when relay returns
// or panics, so the caller may then close the graph.
func relay(ctx context.Context, emit Emit, work func(context.Context, Emit) error) error {
	ctx, cancel := context.WithCancel(ctx)
	batches, replies := make(chan []uint32), make(chan error)
	defer func() {
		cancel()
		close(replies)
		for range batches {
		}
	}()
	var err error
	go func() {
		defer close(batches)
		err = work(ctx, func(copies []uint32) error {
			batches <- copies
			reply, ok := <-replies
			if !ok {
				return context.Canceled
			}
			return reply
		})
	}()
	for copies := range batches {
		replies <- emit(copies)
	}
	return err
}
