PYTHON ?= python3
BIN_FOLDER := $(if $(filter Windows_NT,$(OS)),Scripts,bin)
BIN := .venv/$(BIN_FOLDER)
SET_UP := $(PYTHON) scripts/set_up.py .venv

.PHONY: run test test-quick mutants lint check-scripts docs install

run: .venv/app-installed
	@$(BIN)/rnbrw app $(ARGS)

test: install
	$(BIN)/python -m pytest --numprocesses=auto --maxprocesses=4 --dist=loadfile $(ARGS)

test-quick: install
	$(BIN)/python -m pytest --numprocesses=auto --maxprocesses=4 --dist=loadfile -m "not slow" \
		--ignore tests/browser $(ARGS)

mutants: .venv/mutants-installed
	$(BIN)/python -u -m scripts.mutants $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

check-scripts: install node_modules
	$(BIN)/python -m tests.scripts.write_data
	npm run --silent check

# Built afresh each time, since Sphinx warns only of the pages that it reads again.
docs: .venv-docs/installed
	@rm -rf site
	.venv-docs/$(BIN_FOLDER)/python -m sphinx --quiet --fail-on-warning --fresh-env \
		--doctree-dir .venv-docs/doctrees docs site
	@echo "Open site/index.html in a browser."

node_modules: package-lock.json
	npm ci --silent
	@touch $@

install: .venv/installed

.venv/app-installed: requirements.txt pyproject.toml
	@$(SET_UP) "what the app needs" --editable .
	@$(BIN)/python -m rnbrw_app.server.warm_up >/dev/null 2>&1 &
	@touch $@

.venv/installed: requirements.txt pyproject.toml
	@$(SET_UP) "the app and the tools for its tests" pip --editable ".[dev]"
	@touch $@ .venv/app-installed

.venv/mutants-installed: .venv/installed
	@$(SET_UP) "the tools for mutants" --editable ".[mutants]"
	@touch $@

# An environment of its own, so that the docs can be built while the tests run.
.venv-docs/installed: requirements.txt pyproject.toml
	@$(PYTHON) scripts/set_up.py .venv-docs "the tools for the docs" --quiet --editable ".[docs]"
	@touch $@
