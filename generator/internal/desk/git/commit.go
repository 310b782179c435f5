package git

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Commit is one state of the repository. Without a hash, it stands for the
// time before the first commit, and holds no files.
type Commit struct {
	repo *Repository
	Hash string
	Name string // as people call it, such as origin/main; it may be empty
}

// Exists reports whether this is a real commit.
func (c Commit) Exists() bool { return c.Hash != "" }

// ShortHash returns as much of the hash as people need to type.
func (c Commit) ShortHash() string { return fmt.Sprintf("%.10s", c.Hash) }

func (c Commit) String() string {
	switch {
	case !c.Exists():
		return "an empty repository"
	case c.Name == "" || strings.HasPrefix(c.Hash, c.Name):
		return "commit " + c.ShortHash()
	}
	return c.Name + " (commit " + c.ShortHash() + ")"
}

// Empty returns the state before the first commit.
func (r *Repository) Empty() Commit { return Commit{repo: r} }

// Resolve returns the commit of a name, or one that does not exist if git knows no such name.
func (r *Repository) Resolve(name string) (Commit, error) {
	hash, err := r.line("rev-parse", "--quiet", "--verify", "--end-of-options", name+"^{commit}")
	if isNo(err) {
		return r.Empty(), nil
	}
	return Commit{repo: r, Hash: hash, Name: name}, err
}

// Contains reports whether other is this commit, or one of those that led to it.
func (c Commit) Contains(other Commit) (bool, error) {
	if !other.Exists() || other.Hash == c.Hash {
		return true, nil
	}
	if !c.Exists() {
		return false, nil
	}
	_, err := c.repo.run("", "merge-base", "--is-ancestor", other.Hash, c.Hash)
	if isNo(err) {
		return false, nil
	}
	return err == nil, err
}

// Since returns the states that this commit's branch has had after another
// commit, the earliest first. A merged branch counts as one step.
func (c Commit) Since(other Commit) ([]Commit, error) {
	if !other.Exists() {
		return c.log("--reverse")
	}
	return c.log("--reverse", "^"+other.Hash)
}

// Changes returns the states of this commit's branch that changed a path, the latest first.
func (c Commit) Changes(path string) ([]Commit, error) { return c.log("--", path) }

func (c Commit) log(args ...string) ([]Commit, error) {
	if !c.Exists() {
		return nil, nil
	}
	out, err := c.repo.run("", append([]string{"rev-list", "--first-parent", c.Hash}, args...)...)
	var commits []Commit
	for hash := range strings.FieldsSeq(out) {
		commit := Commit{repo: c.repo, Hash: hash}
		if hash == c.Hash {
			commit.Name = c.Name
		}
		commits = append(commits, commit)
	}
	return commits, err
}

// Files returns the paths of all the commit's files.
func (c Commit) Files() ([]string, error) {
	if !c.Exists() {
		return nil, nil
	}
	return c.repo.paths("ls-tree", "-r", "-z", "--name-only", c.Hash)
}

// Changed returns the paths of the files in which this commit differs from an earlier one.
func (c Commit) Changed(earlier Commit) ([]string, error) {
	if !earlier.Exists() {
		return c.Files()
	}
	return c.repo.paths("diff-tree", "-r", "-z", "--name-only", "--no-renames", earlier.Hash, c.Hash)
}

// Read returns those of the named files in a folder that the commit has.
func (c Commit) Read(folder string, names ...string) (map[string][]byte, error) {
	files := map[string][]byte{}
	if !c.Exists() {
		return files, nil
	}
	// git takes one request to a line.
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return strings.Contains(name, "\n") })
	var requests strings.Builder
	for _, name := range names {
		fmt.Fprintf(&requests, "%s:%s\n", c.Hash, path.Join(folder, name))
	}
	answers, err := c.repo.run(requests.String(), "cat-file", "--batch=%(objecttype) %(objectsize)")
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		header, rest, _ := strings.Cut(answers, "\n")
		answers = rest
		if strings.HasSuffix(header, " missing") {
			continue
		}
		kind, digits, _ := strings.Cut(header, " ")
		size, err := strconv.Atoi(digits)
		if err != nil || size >= len(answers) {
			return nil, fmt.Errorf("git's answer for %s is cut off", name)
		}
		if kind == "blob" {
			files[name] = []byte(answers[:size])
		}
		answers = answers[size+1:] // a line end follows the file
	}
	return files, nil
}

// Export writes the commit's files in some folders to a new temporary folder,
// under their paths in the repository. The caller removes that folder.
func (c Commit) Export(folders ...string) (dir string, err error) {
	files, err := c.Files()
	if err != nil {
		return "", err
	}
	var wanted strings.Builder
	for _, folder := range folders {
		for _, name := range Below(folder, files) {
			wanted.WriteString(path.Join(folder, name) + "\x00")
		}
	}
	dir, err = os.MkdirTemp("", "exday-")
	if err != nil || wanted.Len() == 0 {
		return dir, err
	}
	// An index of its own leaves the user's alone.
	index := "GIT_INDEX_FILE=" + filepath.Join(dir, ".index")
	apart := &Repository{top: c.repo.top, env: append(slices.Clone(c.repo.env), index)}
	_, err = apart.run("", "-c", "core.splitIndex=false", "read-tree", c.Hash)
	if err == nil {
		prefix := "--prefix=" + filepath.ToSlash(dir) + "/"
		_, err = apart.run(wanted.String(), "checkout-index", "--force", prefix, "-z", "--stdin")
	}
	if err != nil {
		return "", errors.Join(err, os.RemoveAll(dir))
	}
	return dir, nil
}
