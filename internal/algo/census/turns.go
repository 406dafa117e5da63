package census

import (
	"cmp"
	"context"
	"slices"
	"time"
)

// A turn is a count that is not yet finished, and the time that it last had.
type turn struct {
	index int
	had   time.Duration
}

// TakeTurns runs n counts, each within an even share of the time that is left. A
// count that runs out starts again if the others leave it twice as much. It then
// repeats its attempts and goes further, so a count ends as it would with no time
// limit, unless its turn runs out in its last round with the goal already met. Once
// ctx has ended, a count only finds the bound that it starts from.
func TakeTurns(ctx context.Context, n int, count func(ctx context.Context, i int) error) error {
	queue := make([]turn, n)
	for i := range queue {
		queue[i].index = i
	}
	deadline, limited := ctx.Deadline()
	for len(queue) > 0 {
		next, share := queue[0], fairShare(time.Until(deadline), queue)
		if next.had > 0 && (share == 0 || ctx.Err() != nil) {
			return cmp.Or(ctx.Err(), context.DeadlineExceeded)
		}
		turnCtx, cancel := ctx, func() {}
		if limited {
			turnCtx, cancel = context.WithTimeout(ctx, share)
		}
		err := count(turnCtx, next.index)
		cancel()
		if err != nil && !cut(err) {
			return err
		}
		queue = queue[1:]
		if err != nil {
			queue = append(queue, turn{next.index, max(share, 1)})
			slices.SortStableFunc(queue, func(a, b turn) int { return cmp.Compare(a.had, b.had) })
		}
	}
	return nil
}

// fairShare divides the time among as many turns, from the front of the queue, as
// would each get more than twice what they had. It is 0 if none would.
func fairShare(left time.Duration, queue []turn) (share time.Duration) {
	for i, t := range queue {
		even := left / time.Duration(i+1)
		if even/2 <= t.had {
			break
		}
		share = even
	}
	return share
}
