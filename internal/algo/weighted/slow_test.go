//go:build slow

package weighted

import (
	"fmt"
	"testing"
)

func TestEveryPlanOfManyPlainMotifs(t *testing.T) {
	names := []string{"C6", "P6", "K3,3", "a-b,b-c,c-a,c-d,d-e,e-f,f-d"}
	for i := range 30 {
		names = append(names, fmt.Sprint("G", i))
	}
	checkPlainMotifs(t, names...)
}

func TestEveryPlanOfManyRandomMotifs(t *testing.T) {
	checkRandomMotifs(t, 20, 100, unrestricted)
	checkRandomMotifs(t, 100, 130, withAbsentEdges)
	checkRandomMotifs(t, 130, 250, withPins)
}

func TestEveryPlanOfMoreMotifsWithLongLists(t *testing.T) {
	checkLongLists(t, "K3", "P4", "diamond", "G7")
}
