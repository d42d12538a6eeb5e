# Every target sets up what it needs in .venv. To choose the interpreter: make audit PYTHON=python3.12
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
NOTEBOOKS ?= $(wildcard notebooks/*.ipynb)

# The tests start many processes, and each would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: help audit test exhaustive proofread lab lint bench mutate notebooks site
.NOTPARALLEL:  # two runs of pip must not share one environment

help:
	@echo "make audit      derive the preprint's equations and judge them"
	@echo "make test       run the tests and the notebooks"
	@echo "make exhaustive the same, with every case where make test draws a sample"
	@echo "make proofread  check the algebra of the lectures and the manual"
	@echo "make lab        open the notebooks in JupyterLab"
	@echo "make lint       check style, types and the direction of imports"
	@echo "make bench      run the benchmarks, or some: make bench NAMES=startup"
	@echo "make mutate     put slips into the derivations, and count what notices them"
	@echo "make notebooks  run the notebooks again and store their output"
	@echo "make site       build the course, the manual and the errata in build/site"

audit: .venv/installed-core
	@$(BIN)/plasmasym audit

test: .venv/installed-test
	$(BIN)/python -m pytest --numprocesses auto -rfEs

exhaustive: .venv/installed-test
	$(BIN)/python -m pytest --numprocesses auto -rfEs --exhaustive

# The errata and the list of formulas are generated from results that the audit has judged.
proofread: .venv/installed-core
	@$(BIN)/plasmasym proofread --time-limit 3 README.md notebooks $(filter-out docs/errata.md docs/exam.md docs/formulas.md docs/problems.md,$(wildcard docs/*.md))

lab: .venv/installed-notebooks
	$(BIN)/jupyter lab notebooks

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-core
	@$(BIN)/python -m benchmarks $(NAMES)

mutate: .venv/installed-test
	@$(BIN)/python -m tests.mutation $(NAMES)

notebooks: .venv/installed-notebooks
	@$(BIN)/python site/store_output.py $(NOTEBOOKS)

site: .venv/installed-site
	@rm -rf build/site
	@$(BIN)/python site/build.py build/site

# pip is the last thing that venv writes, so an attempt that failed is made again.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
		echo "plasmasym needs Python 3.11 or later, but $(PYTHON) is $$($(PYTHON) --version 2>&1 | grep '^Python' || echo missing)."; \
		echo "Name another, as in: make $(MAKECMDGOALS) PYTHON=python3.12"; exit 1; } >&2
	@$(PYTHON) -m venv .venv || { \
		echo "Python could not make .venv. On Debian or Ubuntu, install the package python3-venv."; exit 1; } >&2

.venv/installed-core: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing plasmasym in .venv" >&2
	@$(INSTALL) --editable . >&2
	@touch $@

# One stamp for each extra of pyproject.toml.
.venv/installed-%: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing plasmasym[$*] in .venv" >&2
	@$(INSTALL) --editable '.[$*]' >&2
	@touch $@ .venv/installed-core
