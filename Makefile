PYTHON ?= python3
BIN := .venv/bin

# Without cached bytecode, each worker process would compile the package anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint formal

run: .venv/.run
	$(BIN)/mbrt verify examples/formulas
	$(BIN)/mbrt campaign

test: .venv/.test
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(if $(LONG),,-m "not long")

lint: .venv/.test .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

formal: .venv/.test
	$(MAKE) --no-print-directory --jobs 2 -C formal

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.test .venv/.lint .venv/.bench: .venv/.%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	touch $@
