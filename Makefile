PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
SET_UP := $(PYTHON) scripts/set_up.py .venv

.PHONY: run test lint check-scripts install

run: .venv/app-installed
	@$(BIN)/rnbrw app $(ARGS)

test: install
	$(BIN)/python -m pytest --numprocesses=auto --maxprocesses=4 --dist=loadfile $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

check-scripts: install node_modules
	$(BIN)/python -m tests.scripts.write_data
	npm run --silent check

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
