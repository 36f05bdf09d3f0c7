# Each target sets up .venv by itself. `make help` lists them.
PYTHON ?= $(if $(filter Windows_NT,$(OS)),py,python3)
VENV ?= .venv
PORT ?= 8000
DECK ?= inputs/standard.nml
FILE ?= build/classroom/index.html
PAGE = eifler/classroom/page
NODE_TOOLS = $(PAGE)/node_modules/.package-lock.json
# Where a virtual environment keeps its programs depends on the Python that made it.
BIN = $(shell if [ -d $(VENV)/Scripts ] || [ "$(OS)" = Windows_NT -a ! -d $(VENV)/bin ]; \
  then echo $(VENV)/Scripts; else echo $(VENV)/bin; fi)

.PHONY: run test test-all lint outputs report compare bench accuracy sketches mutation fortran \
  classroom serve test-classroom clean help

run: $(VENV)/installed  ## print the standard beam, or DECK=FILE
	@$(BIN)/python -m eifler "$(DECK)"

test: $(VENV)/installed-test  ## run all but the slow tests
	$(BIN)/python -m pytest --numprocesses=auto --dist=worksteal -m "not slow"

test-all: $(VENV)/installed-dev  ## run every test, those with numba too
	$(BIN)/python -m pytest --numprocesses=auto --dist=loadfile

lint: $(VENV)/installed-dev  ## ruff on all code; strict mypy and the layer check on the source
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

outputs: report  ## rewrite everything in outputs/
	$(BIN)/python -m tools.outputs

report: $(VENV)/installed-dev  ## rewrite the figures and the comparison in outputs/report
	$(BIN)/python -m eifler.report outputs/report

compare: $(VENV)/installed  ## diff the port against EXE=a build of the listing, or our edition
	$(BIN)/python -m tools.compare $(if $(EXE),"$(EXE)")

bench: $(VENV)/installed-dev  ## time whole processes, in some 15 minutes; EXE= adds a build of the listing
	$(BIN)/python -m tools.bench $(if $(EXE),"$(EXE)")

accuracy: $(VENV)/installed-dev  ## measure the 1982 error, and redraw docs/accuracy.png
	$(BIN)/python -m tools.accuracy

sketches: $(VENV)/installed-plot  ## redraw the sketches of docs/method.md
	$(BIN)/python -m tools.sketches

mutation: $(VENV)/installed-mutation  ## see how many of 500 small faults the tests catch, in about an hour
	$(BIN)/python -m tools.mutation calculation --count 300
	$(BIN)/python -m tools.mutation surroundings --count 200

fortran:  ## compile the FORTRAN 77 edition into build/eifler77
	$(MAKE) -C legacy_fortran

classroom: $(VENV)/installed-classroom  ## write the page as build/classroom/index.html; needs npm once
	@mkdir -p build/classroom
	$(BIN)/python -m eifler.classroom -o build/classroom/index.html

serve: classroom  ## write the page, and open it on localhost at PORT=
	$(BIN)/python -m tools.serve $(PORT)

test-classroom: classroom $(NODE_TOOLS)  ## lint the page, and drive it or FILE= in Chromium and Firefox
	cd $(PAGE) && npm run --silent lint
	cd $(PAGE) && PYTHON=$(BIN)/python FILE="$(FILE)" npm run --silent test

clean:  ## remove .venv, node_modules and build
	rm -rf $(VENV) $(PAGE)/node_modules build

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1: /p' Makefile

# Set-up talks on standard error, so that `make run > FILE` gives the printout alone.
$(VENV)/pyvenv.cfg:
	@echo "setting up $(VENV)" >&2
	@$(PYTHON) -m venv $(VENV) >&2

$(VENV)/installed: pyproject.toml | $(VENV)/pyvenv.cfg
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable . >&2
	@touch $@

$(VENV)/installed-%: $(VENV)/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@

$(NODE_TOOLS): $(PAGE)/package-lock.json
	cd $(PAGE) && npm ci --no-audit --no-fund --ignore-scripts
