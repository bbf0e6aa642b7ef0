.PHONY: run test setup

# Opens the prompt, or runs a script: make run ARGS=examples/file.gsx
run: setup
	cargo run --locked --release -- $(ARGS)

test: setup
	cargo test --locked

# Installs the missing system packages, and says so first.
setup:
	@scripts/setup
