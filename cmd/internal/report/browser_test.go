package report

import (
	"context"
	"encoding/json"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// probe measures each page in its frame, once the browser has laid it out.
const probe = `<pre id="seen"></pre><script>
onload = () => {
  seen.textContent = JSON.stringify([...document.querySelectorAll("iframe")].map(({contentDocument: page}) => {
    const all = selector => [...page.querySelectorAll(selector)];
    const inside = (a, b) => a.width > 0 && a.left > b.left - 4 && a.right < b.right + 4 && a.top > b.top - 4 && a.bottom < b.bottom + 4;
    return {
      Title: page.title,
      Background: getComputedStyle(page.body).backgroundColor,
      Active: all("script, img, link, a, b, [onerror]").length,
      TooWide: [page.documentElement, ...all("section:not(.copies)")].filter(e => e.scrollWidth > e.clientWidth).length,
      Drawings: all(".drawing").filter(e => inside(e.getBoundingClientRect(), e.parentNode.getBoundingClientRect())).length,
      Marks: all(".mark").filter(e => inside(e.getBoundingClientRect(), e.closest(".row").getBoundingClientRect())).length,
      Cells: all("td").map(e => e.textContent),
    };
  }));
};
</script>`

type seenPage struct {
	Title, Background                string
	Active, TooWide, Drawings, Marks int
	Cells                            []string
}

// browse opens a document in headless Chromium and returns what its probe saw.
func browse(t *testing.T, document string) (seen []seenPage) {
	browser, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("skipped: chromium is not on the PATH")
	}
	// Not t.TempDir, which fails the test if the browser's children still write there.
	dir, err := os.MkdirTemp("", "gmotif-browser")
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "frames.html")
	if err := os.WriteFile(file, []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--user-data-dir=" + filepath.Join(dir, "profile"), "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // or it refuses to start
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, browser, append(args, file)...)
	command.WaitDelay = 10 * time.Second
	dom, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(dom), `<pre id="seen">`)
	text, _, _ = strings.Cut(text, "</pre>")
	if err := json.Unmarshal([]byte(html.UnescapeString(text)), &seen); err != nil {
		t.Fatal(err)
	}
	return seen
}

func TestInChromium(t *testing.T) {
	frames := []struct {
		page   Page
		width  int
		scheme string
	}{
		{awkwardPage(t), 1100, "light"}, {awkwardPage(t), 360, "dark"},
		{censusPage(t, 4, true), 1100, "dark"}, {censusPage(t, 5, false), 360, "light"},
	}
	document := `<!DOCTYPE html><meta charset="utf-8">` + probe
	for _, f := range frames {
		document += fmt.Sprintf(`<iframe width="%d" style="color-scheme: %s" srcdoc="%s"></iframe>`,
			f.width, f.scheme, html.EscapeString(render(t, f.page)))
	}
	seen := browse(t, document)
	if len(seen) != len(frames) {
		t.Fatalf("%d pages were seen", len(seen))
	}
	for i, f := range frames {
		s, n := seen[i], len(f.page.Results)
		if s.Active != 0 || s.TooWide != 0 || s.Drawings != n || s.Marks != n || !strings.Contains(s.Title, f.page.Graph.Name) {
			t.Errorf("page %d, of %d motifs: %+v", i, n, s)
		}
	}
	want := slices.Clone(awkwardIDs)
	want[3] = `"tab\there\x1b[2J\u202e\xff"`
	if !slices.Equal(seen[0].Cells, want) {
		t.Errorf("the ids are shown as %q", seen[0].Cells)
	}
	if seen[0].Background == seen[1].Background {
		t.Errorf("the background is %s both in light and in dark", seen[0].Background)
	}
}
