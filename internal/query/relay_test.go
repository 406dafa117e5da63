package query

import (
	"context"
	"errors"
	"testing"
)

func TestRelayEndsItsWork(t *testing.T) {
	failure := errors.New("the caller's error")
	for _, panics := range []bool{false, true} {
		calls, ended := 0, false
		emit := func([]uint32) error {
			calls++
			if calls < 3 {
				return nil
			}
			if panics {
				panic(failure)
			}
			return failure
		}
		work := func(_ context.Context, emit Emit) error {
			defer func() { ended = true }()
			for {
				if err := emit(nil); err != nil {
					return err
				}
			}
		}
		var cause any
		var err error
		func() {
			defer func() { cause = recover() }()
			err = relay(t.Context(), emit, work)
		}()
		if panics && cause != failure || !panics && err != failure || calls != 3 || !ended {
			t.Errorf("panics %t: the panic %v and the error %v after %d calls; ended %t", panics, cause, err, calls, ended)
		}
	}
}
