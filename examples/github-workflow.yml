# Copy this to .github/workflows/mbrt.yml. Set the repository variable MBRT_SOURCE to the git URL
# of mbrt, such as git+https://example.org/mbrt.git@COMMIT, and name your own solver below.
name: mbrt
on: [push, pull_request]
permissions:
  contents: read

jobs:
  solver:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "$MBRT_SOURCE"
        env:
          MBRT_SOURCE: ${{ vars.MBRT_SOURCE }}
      - run: mbrt campaign quick --solver examples/tree_solver.py:solve --graphs tree --out mbrt-run --junit mbrt-run/junit.xml
      - if: ${{ !cancelled() }}
        run: cat mbrt-run/report.md >> "$GITHUB_STEP_SUMMARY"
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: counterexample
          path: mbrt-run
