package feed

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"

	"exday/generator/internal/write/download"
	"exday/generator/internal/write/render"
)

// sitemapLimit is the most addresses in one file (sitemaps.org). Its other
// limit, 50 MB, would take addresses of 1,000 characters.
const sitemapLimit = 50_000

var sitemapName = regexp.MustCompile(`^sitemap(-\d+)?\.xml$`)

// IsSitemap reports whether a name is the sitemap's, or that of one of its parts.
func IsSitemap(name string) bool { return sitemapName.MatchString(name) }

// Sitemap lists the given pages in every language. Past the limit, SitemapFile
// is an index of numbered parts, for which it passes over the names that are taken.
func Sitemap(baseURL string, languages, paths []string, isTaken func(name string) bool) []download.File {
	var pages []string
	for _, path := range paths {
		for _, lang := range languages {
			pages = append(pages, render.Address(baseURL, lang, path))
		}
	}
	if len(pages) <= sitemapLimit {
		return []download.File{{Name: SitemapFile, Data: addressList("urlset", "url", pages)}}
	}
	var (
		files  []download.File
		parts  []string
		number int
	)
	for some := range slices.Chunk(pages, sitemapLimit) {
		name := ""
		for name == "" || isTaken(name) {
			number++
			name = fmt.Sprintf("sitemap-%d.xml", number)
		}
		files = append(files, download.File{Name: name, Data: addressList("urlset", "url", some)})
		parts = append(parts, baseURL+name)
	}
	return append(files, download.File{Name: SitemapFile, Data: addressList("sitemapindex", "sitemap", parts)})
}

func addressList(root, item string, addresses []string) []byte {
	var out bytes.Buffer
	out.WriteString(xml.Header + "<" + root + ` xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">` + "\n")
	for _, address := range addresses {
		out.WriteString("<" + item + "><loc>")
		_ = xml.EscapeText(&out, []byte(address)) // a buffer takes everything
		out.WriteString("</loc></" + item + ">\n")
	}
	out.WriteString("</" + root + ">\n")
	return out.Bytes()
}
