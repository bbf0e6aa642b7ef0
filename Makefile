.PHONY: run test test-rust test-python test-pari lint install notebooks bench bench-python dist setup

# Opens the prompt, or runs a script: make run ARGS=examples/file.gsx
run: setup
	cargo run --locked --release -- $(ARGS)

test: test-rust test-python

test-rust:
	@scripts/setup gp latex
	cargo test --locked

# The wheel takes the binary that `cargo test` has built. ARGS go to pytest.
test-python:
	@scripts/setup python vim
	scripts/with-wheel dev -m pytest -p no:cacheprovider "$(CURDIR)/python/tests" $(ARGS)

# Runs the Rust tests against PARI 2.17: that under PARI_DIR, or else conda-forge's. It skips those
# whose files hold the generators that 2.15 chooses.
test-pari:
	@scripts/setup gp latex
	scripts/with-pari cargo test --locked $(ARGS) -- \
		--skip example_scripts_print --skip transcripts_in_the_documents --skip declared_examples \
		--skip the_text_of_source_keeps_its_meaning::release_32faf4c

lint:
	@scripts/setup python
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	tools=$$(scripts/python-tools) && "$$tools/ruff" check && "$$tools/ruff" format --check && "$$tools/mypy"

# Puts gsx in cargo's folder of binaries.
install: setup
	cargo install --locked --path .

# Writes each lecture as a Jupyter notebook, under target/notebooks.
notebooks: setup
	mkdir -p target/notebooks
	for lecture in examples/*.gsx; do \
		cargo run --locked --release -- --notebook $$lecture \
			>target/notebooks/$$(basename $$lecture .gsx).ipynb || exit; \
	done

# Prints the tables of docs/performance.md and docs/limits.md.
bench: setup
	cargo bench --locked --bench peers --bench interpreter

# Prints the table of docs/python.md.
bench-python:
	@scripts/setup python
	scripts/with-wheel release "$(CURDIR)/benches/session.py"

# Writes an archive under target/dist, whose binary needs no PARI.
dist: setup
	@scripts/dist

# Installs the missing system packages, and says so first.
setup:
	@scripts/setup
