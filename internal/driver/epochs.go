package driver

import "github.com/gmotif/gmotif/internal/driver/confidence"

// Stakes change between epochs, and a count needs fewer attempts if they change often. A round is
// too costly for that, so its attempts are divided into epochs by their numbers, whatever the batches.

// divide gives the batch an empty sum for its part of each epoch, in a span that starts at the
// given attempt.
func (b *Batch) divide(spanStart uint64, bits int) {
	b.epochStart, b.epochBits = spanStart+(b.First-spanStart)>>bits<<bits, bits
	end := b.First + uint64(b.N)
	for start := b.epochStart; start < end; start += 1 << bits {
		attempts := min(start+1<<bits, end) - max(start, b.First)
		b.Epochs = append(b.Epochs, confidence.ShortEpoch{Sums: confidence.Sums{Attempts: attempts}})
	}
}

// AddAt is Add for the attempt with the given number.
func (b *Batch) AddAt(attempt uint64, value float64) {
	v := confidence.NewValue(value)
	b.AddValue(v)
	if b.epochBits > 0 {
		b.Epochs[(attempt-b.epochStart)>>b.epochBits].Add(value, v)
	}
}

// extend adds the finished batch's epochs to those of the batches before it.
func (b *Batch) extend(epochs []confidence.ShortEpoch) []confidence.ShortEpoch {
	var total confidence.Sums
	for _, epoch := range b.Epochs {
		total.Merge(epoch.Sums)
	}
	if total != b.Sums {
		panic("driver: a worker called Add where it must call AddAt")
	}
	own := b.Epochs
	if b.epochStart < b.First {
		epochs[len(epochs)-1].Merge(own[0])
		own = own[1:]
	}
	return append(epochs, own...)
}
