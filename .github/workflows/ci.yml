# Runs every check that a change must pass.
name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    # Debian has Chromium and METIS as plain packages, and the least Python that kcut needs.
    container: rust:1.95-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          # The guard on the released manual reads that release's commit.
          fetch-depth: 0
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: apt-get update -qq && apt-get install -qq -y python3-venv
      - run: rustup component add clippy rustfmt
      - run: .ci/run
