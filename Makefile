# Needs Python 3.11 or later. Everything is installed into .venv.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
KERNEL_TESTS := tests/graph tests/sampling tests/policies tests/solver tests/town/test_trips.py

.PHONY: run install test test-all test-bounds lint

run: install  ## The demonstration, or: make run ARGS="map.graph --policy omt,ucto"
	@$(BIN)/ctpd run $(ARGS)

install: $(VENV)/installed

# Without bytecode, each worker would rewrite every assertion anew. Tests often wait for other
# processes, so two cores carry three workers.
test: $(VENV)/installed-dev
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -n 3 --dist worksteal $(ARGS)

test-all:  ## Also the tests that are marked slow
	$(MAKE) test ARGS="-m '' $(ARGS)"

test-bounds:  ## The kernels' tests, with every index checked
	NUMBA_BOUNDSCHECK=1 $(MAKE) test ARGS="tests/jit/test_bounds.py $(KERNEL_TESTS) $(ARGS)"

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "ctpd needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ $(VENV)/installed
