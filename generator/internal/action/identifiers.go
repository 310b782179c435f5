package action

import (
	"fmt"
	"regexp"
	"strings"
)

// ISIN identifies a security (ISO 6166).
type ISIN string

// Code is a product code, such as QIA. It becomes part of file names and anchors.
type Code string

var (
	isinForm = regexp.MustCompile(`^[A-Z]{2}[A-Z0-9]{9}[0-9]$`)
	codeForm = regexp.MustCompile(`^[A-Z0-9]{1,12}$`)
	idForm   = regexp.MustCompile(`^[a-z0-9][a-z0-9-]{0,99}$`)
	// deviceName matches the names that Windows cannot give to a file or folder.
	deviceName = regexp.MustCompile(`^(con|prn|aux|nul|com[0-9]|lpt[0-9])$`)
)

// ParseISIN reads an ISIN in any letter case and verifies its check digit.
func ParseISIN(s string) (ISIN, error) {
	s = strings.ToUpper(strings.Join(strings.Fields(s), ""))
	if !isinForm.MatchString(s) {
		return "", fmt.Errorf("%.40q is not an ISIN; "+
			"write two letters, nine letters or digits, and the check digit", s)
	}
	if !luhn(s) {
		return "", fmt.Errorf("%s fails its check digit; compare each character with the source", s)
	}
	return ISIN(s), nil
}

// luhn applies the Luhn test, with the letters standing for 10 to 35.
func luhn(isin string) bool {
	var digits []int
	for _, c := range isin {
		if c >= 'A' {
			value := int(c-'A') + 10
			digits = append(digits, value/10, value%10)
		} else {
			digits = append(digits, int(c-'0'))
		}
	}
	sum := 0
	for i, digit := range digits {
		if (len(digits)-i)%2 == 0 {
			doubled := digit * 2
			digit = doubled/10 + doubled%10
		}
		sum += digit
	}
	return sum%10 == 0
}

// ParseCode reads a product code in any letter case.
func ParseCode(s string) (Code, error) {
	code := strings.ToUpper(s)
	if !codeForm.MatchString(code) {
		return "", fmt.Errorf("%.40q is not a product code; use 1 to 12 letters and digits", s)
	}
	return Code(code), nil
}

// CheckID verifies that id can be a part of a URL and a file name on every system.
func CheckID(id string) error {
	if !idForm.MatchString(id) {
		return fmt.Errorf("%.40q cannot be part of a URL; "+
			"use up to 100 of a-z, 0-9 and hyphens, such as 2026-05-05-muster", id)
	}
	if deviceName.MatchString(id) {
		return fmt.Errorf("%q is the name of a device on Windows; choose a longer one", id)
	}
	return nil
}
