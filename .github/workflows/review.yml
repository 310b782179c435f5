name: Review

on: pull_request

permissions:
  contents: read

jobs:
  review:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2 # the merge commit, and the base as its first parent
          persist-credentials: false
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - name: Check the content and the site
        run: make check
      - name: Put the changes in the summary
        run: make --silent review BASE=HEAD^1 >> "$GITHUB_STEP_SUMMARY"
