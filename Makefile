# Each target sets up .venv by itself. `make help` lists them.
PYTHON ?= $(if $(filter Windows_NT,$(OS)),py,python3)
PORT ?= 8000
DECK ?= inputs/standard.nml
# Where a virtual environment keeps its programs depends on the Python that made it.
BIN = $(shell if [ -d .venv/Scripts ] || [ "$(OS)" = Windows_NT -a ! -d .venv/bin ]; \
  then echo .venv/Scripts; else echo .venv/bin; fi)

.PHONY: run test lint outputs report compare bench accuracy fortran classroom serve \
  test-classroom clean help

run: .venv/installed  ## print the standard beam, or DECK=FILE
	@$(BIN)/python -m eifler "$(DECK)"

test: .venv/installed-dev  ## run the tests
	$(BIN)/python -m pytest --numprocesses=auto --dist=loadfile

lint: .venv/installed-dev  ## ruff on all code; strict mypy and the layer check on the source
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

outputs: report  ## rewrite everything in outputs/
	$(BIN)/python -m tools.outputs

report: .venv/installed-dev  ## rewrite the figures and the comparison in outputs/
	$(BIN)/python -m eifler.report outputs

compare: .venv/installed  ## diff the port against EXE=a build of the listing, or our edition
	$(BIN)/python -m tools.compare $(if $(EXE),"$(EXE)")

bench: .venv/installed-dev  ## time whole processes, in some 12 minutes; EXE= adds a build of the listing
	$(BIN)/python -m tools.bench $(if $(EXE),"$(EXE)")

accuracy: .venv/installed-dev  ## measure the 1982 error, and redraw docs/accuracy.png
	$(BIN)/python -m tools.accuracy

fortran:  ## compile the FORTRAN 77 edition into build/eifler77
	$(MAKE) -C legacy_fortran

classroom: .venv/installed-classroom node_modules/.package-lock.json  ## build the page in build/classroom; needs Node
	$(BIN)/python -m tools.classroom

serve: .venv/installed-classroom node_modules/.package-lock.json  ## build the page, and open it on localhost at PORT=
	$(BIN)/python -m tools.classroom --serve $(PORT)

test-classroom: classroom  ## lint and type-check the page, and drive it in Chromium
	npm run --silent lint
	PYTHON=$(BIN)/python npm run --silent test

clean:  ## remove .venv, node_modules and build
	rm -rf .venv node_modules build

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1: /p' Makefile

# Set-up talks on standard error, so that `make run > FILE` gives the printout alone.
.venv/pyvenv.cfg:
	@echo "setting up .venv" >&2
	@$(PYTHON) -m venv .venv >&2

.venv/installed: pyproject.toml | .venv/pyvenv.cfg
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable . >&2
	@touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@touch $@

.venv/installed-classroom: .venv/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[classroom]"
	@touch $@

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund --ignore-scripts
