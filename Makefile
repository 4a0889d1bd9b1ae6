PYTHON ?= python3
BIN := .venv/bin
SITE ?= dist/web

.PHONY: demo test lint sim web flash bench manual

demo: .venv/installed
	@$(BIN)/pipecalc keys --trace "1 20 ENT 12 ENT"

test: .venv/installed-dev
	$(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	for board in boards/*/*.py; do $(BIN)/mypy --no-explicit-package-bases $$board || exit 1; done

sim: .venv/installed
	$(BIN)/pipecalc sim $(ARGS)

web: .venv/installed
	$(BIN)/pipecalc web "$(SITE)" $(ARGS)

flash: .venv/installed
	$(BIN)/pipecalc flash $(ARGS)

bench: .venv/installed-dev
	$(BIN)/python -m pipecalc_tools.development.bench $(ARGS)

manual: .venv/installed
	$(BIN)/python -m pipecalc_tools.development.manual

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable ".[dev]"
	touch $@ .venv/installed
