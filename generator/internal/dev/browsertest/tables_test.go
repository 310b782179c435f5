//go:build browser

package browsertest

import (
	"os/exec"
	"path"
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

// validateTables prints a line for each CSV file that does not fit its schema. It
// uses Table Schema's reference implementation, which is an npm package.
const validateTables = `
const { Table, validate } = require("tableschema");
(async () => {
  for (const file of process.argv.slice(1)) {
    const german = file.endsWith(".de.csv");
    const series = german ? "adjustments-de" : "adjustments";
    const schema = "schemas/" + (file === "actions.csv" ? "actions" : series) + "-csv.json";
    try {
      if (!(await validate(schema)).valid) throw new Error(schema + " is no Table Schema");
      await (await Table.load(file, { schema, strict: true, delimiter: german ? ";" : ",", bom: true })).read();
    } catch (error) {
      console.log(file + ": " + error.message);
    }
  }
})();`

func TestEveryCSVFitsItsTableSchema(t *testing.T) {
	site := st.MustBuild(t, st.Archive(t))
	sound := site[qiagen+"adjustments.csv"]
	site = site.With(
		"wrong-cell.csv", strings.Replace(sound, "2024-01-30", "30.01.2024", 1),
		"wrong-heading.csv", strings.Replace(sound, "old_size", "size", 1),
	)
	args := []string{"-e", validateTables}
	for name := range site {
		if path.Ext(name) == ".csv" {
			args = append(args, name)
		}
	}
	node := exec.Command("node", args...)
	node.Dir = site.Write(t, t.TempDir())
	out, err := node.CombinedOutput()
	st.Contains(t, string(out), "wrong-cell.csv: ", "wrong-heading.csv: ")
	if err != nil || strings.Count(string(out), "\n") != 2 {
		t.Errorf("only the two wrong files may fail; run make test-browser (%v):\n%s", err, out)
	}
}
