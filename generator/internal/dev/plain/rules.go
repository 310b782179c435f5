package main

import (
	"go/ast"
	"go/token"
	"slices"
)

// The advice that each rule gives.
const (
	hiddenStep    = "this header hides a step; a header may only declare what it tests, or set the err that it tests"
	twoCalls      = "this assignment makes several calls side by side; give each its own statement"
	manyValues    = "this assignment sets more than three values side by side; split it"
	sharedLine    = "two statements share this line; give each its own"
	longCondition = "this condition has more than three parts; give some of them a name"
)

const (
	maxValues         = 3
	maxConditionParts = 3
)

// A finding is a line that breaks a rule.
type finding struct {
	line   int
	advice string
}

// A checker collects the findings of one file.
type checker struct {
	positions *token.FileSet
	findings  []finding
}

// check returns what breaks the rules in a file.
func check(positions *token.FileSet, file *ast.File) []finding {
	c := checker{positions: positions}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.IfStmt:
			c.header(node.Init, node.Cond)
			c.condition(node.Cond)
		case *ast.SwitchStmt:
			c.header(node.Init, testedBy(node)...)
		case *ast.TypeSwitchStmt:
			c.header(node.Init, node.Assign)
		case *ast.ForStmt:
			c.condition(node.Cond)
		case *ast.CaseClause:
			for _, condition := range node.List {
				c.condition(condition)
			}
		case *ast.AssignStmt:
			c.assignment(node)
		case *ast.BlockStmt:
			c.block(node)
		}
	}
	return c.findings
}

func (c *checker) line(at token.Pos) int {
	return c.positions.Position(at).Line
}

func (c *checker) refuse(node ast.Node, advice string) {
	c.findings = append(c.findings, finding{line: c.line(node.Pos()), advice: advice})
}

// header checks the statement before the semicolon of an if or a switch. A
// reader takes that statement for a part of the test, and so overlooks
// whatever else it does.
func (c *checker) header(statement ast.Stmt, tested ...ast.Node) {
	if statement == nil {
		return
	}
	for _, name := range setForTesting(statement) {
		if mentions(tested, name) {
			return
		}
	}
	c.refuse(statement, hiddenStep)
}

// setForTesting returns the variables that give a statement a place in a
// header: those that it declares, or an err that it sets.
func setForTesting(statement ast.Stmt) []string {
	assignment, ok := statement.(*ast.AssignStmt)
	if !ok {
		return nil
	}
	var names []string
	for _, target := range assignment.Lhs {
		variable, ok := target.(*ast.Ident)
		if ok && (assignment.Tok == token.DEFINE || variable.Name == "err") {
			names = append(names, variable.Name)
		}
	}
	return names
}

// testedBy returns a switch's tag or, if it has none, the conditions of its cases.
func testedBy(statement *ast.SwitchStmt) []ast.Node {
	if statement.Tag != nil {
		return []ast.Node{statement.Tag}
	}
	var conditions []ast.Node
	for _, clause := range statement.Body.List {
		for _, condition := range clause.(*ast.CaseClause).List {
			conditions = append(conditions, condition)
		}
	}
	return conditions
}

// mentions reports whether a name occurs in any of the expressions.
func mentions(expressions []ast.Node, name string) bool {
	for _, expression := range expressions {
		for node := range ast.Preorder(expression) {
			if identifier, ok := node.(*ast.Ident); ok && identifier.Name == name {
				return true
			}
		}
	}
	return false
}

// assignment checks an assignment of the form a, b = x, y.
func (c *checker) assignment(assignment *ast.AssignStmt) {
	calls := 0
	for _, value := range assignment.Rhs {
		if hasCall(value) {
			calls++
		}
	}
	switch {
	case calls > 1:
		c.refuse(assignment, twoCalls)
	case len(assignment.Rhs) > maxValues:
		c.refuse(assignment, manyValues)
	}
}

func hasCall(expression ast.Expr) bool {
	return slices.ContainsFunc(slices.Collect(ast.Preorder(expression)), func(node ast.Node) bool {
		_, isCall := node.(*ast.CallExpr)
		return isCall
	})
}

// block checks for statements that share a line, which gofmt allows in a short function.
func (c *checker) block(block *ast.BlockStmt) {
	for i := 1; i < len(block.List); i++ {
		if c.line(block.List[i-1].End()) == c.line(block.List[i].Pos()) {
			c.refuse(block.List[i], sharedLine)
			return
		}
	}
}

func (c *checker) condition(condition ast.Expr) {
	if parts(condition) > maxConditionParts {
		c.refuse(condition, longCondition)
	}
}

// parts counts the operands that && and || join in a condition.
func parts(condition ast.Expr) int {
	switch condition := ast.Unparen(condition).(type) {
	case *ast.UnaryExpr:
		return parts(condition.X)
	case *ast.BinaryExpr:
		if condition.Op == token.LAND || condition.Op == token.LOR {
			return parts(condition.X) + parts(condition.Y)
		}
	}
	return 1
}
