// Package apirecord holds the tests that keep the module's promises: that the
// exported API is the one recorded in .ci/api.txt, and that the top-level folders
// and the direction of their imports stay as they are.
//
// After a deliberate addition to the API, rewrite the record with
//
//	go test ./internal/tools/apirecord -update
package apirecord
