name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    runs-on: ubuntu-latest
    # The format and the lint findings depend on the tools' versions, which are Debian 12's.
    container: debian:12
    timeout-minutes: 45
    steps:
      # Without Git the checkout is an archive, from which no sdist can be made.
      - name: Install Git
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - name: Trust the checkout, which another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - name: Run every check
        run: bash .ci/run
