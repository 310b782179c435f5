name: Publish

on:
  push:
    branches: [main]
  workflow_dispatch: # to try again

permissions: {}

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  check:
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-24.04
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # exday needs the branches main and exday-published
          persist-credentials: false
      - uses: actions/setup-go@v7 # not needed if exday.pin names an archive
        with:
          go-version: stable
          cache: false
      - name: Install the pinned exday
        run: |
          sh .github/install-exday.sh "$RUNNER_TEMP/bin"
          echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"
      - name: Review the changes since the last deployment
        run: exday review --deployment >> "$GITHUB_STEP_SUMMARY"
      - name: Check that the site may be released now
        run: exday check --release
      - name: Clear any lock or system files that were committed with the site
        run: exday build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
          include-hidden-files: true # for .well-known

  deploy:
    needs: check
    runs-on: ubuntu-24.04
    permissions:
      contents: write # to record the deployment
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      # This comes first, since members may see part of a deployment that fails.
      # git refuses to move the branch back, so an old run cannot undo a newer one.
      - name: Record what is deployed
        run: git push origin HEAD:refs/heads/exday-published
      - id: deployment
        uses: actions/deploy-pages@v5
