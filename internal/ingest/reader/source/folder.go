package source

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// listParts returns the files of a folder that holds one Parquet table in parts, as Spark,
// Dask and DuckDB write it, and their total size. Names that start with a dot or an
// underscore are the writer's own records. Any other folder is refused.
func listParts(folder string) (parts []string, size int64, err error) {
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		path := filepath.Join(folder, filepath.FromSlash(name))
		switch base := entry.Name(); {
		case base == "_delta_log" || base == ".hoodie" || base == "_temporary":
			return errors.New("is a Delta or Hudi table, or is still being written, so not all of its files count; save it as plain Parquet")
		case entry.IsDir() && (base[0] == '.' || base[0] == '_' && !strings.Contains(base, "=")):
			return fs.SkipDir
		case entry.IsDir() || base[0] == '.' || base[0] == '_':
			return nil
		case !startsAsParquet(path):
			return errors.New("is a folder, and " + name + " in it is no Parquet file; name the files that hold edges")
		}
		info, err := os.Stat(path)
		if err == nil {
			parts, size = append(parts, path), size+info.Size()
		}
		return err
	})
	if err == nil && len(parts) == 0 {
		err = errors.New("is a folder with no Parquet files; name the files that hold edges")
	}
	if err != nil {
		return nil, 0, describe(folder, err)
	}
	return parts, size, nil
}

func startsAsParquet(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return true // reading it will say why
	}
	defer file.Close()
	head := make([]byte, 5)
	n, _ := file.Read(head)
	return isParquet(head[:n])
}

// isParquet reports whether head starts as a Parquet file does. The magic alone will not
// do: PAR1 is also a gene.
func isParquet(head []byte) bool {
	return len(head) >= 5 && (string(head[:4]) == "PAR1" || string(head[:4]) == "PARE") &&
		head[4] < ' ' && !strings.ContainsRune("\t\n\r", rune(head[4]))
}
