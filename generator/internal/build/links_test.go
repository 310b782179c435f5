package build_test

import (
	"net/url"
	"path"
	"strings"
	"testing"

	"golang.org/x/net/html"

	st "exday/generator/internal/dev/sitetest"
)

// elements returns every element of a page.
func elements(t *testing.T, page string) []*html.Node {
	t.Helper()
	root, err := html.Parse(strings.NewReader(page))
	st.Must(t, err)
	var all []*html.Node
	for node := range root.Descendants() {
		if node.Type == html.ElementNode {
			all = append(all, node)
		}
	}
	return all
}

func attribute(node *html.Node, key string) string {
	for _, a := range node.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}

// checkLinks follows every link and anchor of a site served at basePath, and
// checks that no page has inline code or loads anything from elsewhere.
func checkLinks(t *testing.T, site st.Files, basePath string) {
	t.Helper()
	pages, ids := map[string][]*html.Node{}, map[string]bool{}
	for name, data := range site {
		if path.Ext(name) == ".html" {
			pages[name] = elements(t, data)
		}
		for _, node := range pages[name] {
			if id := attribute(node, "id"); id != "" && ids[name+"#"+id] {
				t.Errorf("%s has id %s twice", name, id)
			}
			ids[name+"#"+attribute(node, "id")] = true
		}
	}

	for name, nodes := range pages {
		st.Contains(t, site[name], `content="default-src 'none';`)
		for _, node := range nodes {
			if hasInlineCode(node) {
				t.Errorf("%s has inline code in a <%s>", name, node.Data)
			}
			link, err := url.Parse(attribute(node, "href") + attribute(node, "src"))
			st.Must(t, err)
			mayLeaveTheSite := node.Data == "a" || attribute(node, "rel") == "canonical"
			if link.IsAbs() && mayLeaveTheSite {
				continue
			}
			resolved := (&url.URL{Path: basePath + name}).ResolveReference(link)
			target, isBelowBase := strings.CutPrefix(resolved.Path, basePath)
			_, fileExists := site[target]
			isInSite := link.Host == "" && isBelowBase && fileExists
			anchorExists := link.Fragment == "" || ids[target+"#"+link.Fragment]
			switch {
			case !isInSite || !anchorExists:
				t.Errorf("%s: %s leads nowhere in the site", name, link)
			case strings.HasPrefix(link.Path, "/") && path.Base(name) != "404.html":
				t.Errorf("%s: %s would not work from a folder", name, link)
			}
		}
	}
}

func hasInlineCode(node *html.Node) bool {
	isInlineScript := node.Data == "script" && node.FirstChild != nil
	return isInlineScript || node.Data == "style" || attribute(node, "style") != ""
}

func TestEveryLinkAndAnchor(t *testing.T) {
	checkLinks(t, st.MustBuild(t, st.Archive(t)), "/corporate-actions/")
}
