.PHONY: run test install bench dist setup

# Opens the prompt, or runs a script: make run ARGS=examples/file.gsx
run: setup
	cargo run --locked --release -- $(ARGS)

test: setup
	cargo test --locked

# Puts gsx in cargo's folder of binaries.
install: setup
	cargo install --locked --path .

# Prints the tables of docs/performance.md and docs/limits.md.
bench: setup
	cargo bench --locked --bench peers --bench interpreter

# Writes an archive under target/dist, whose binary needs no PARI.
dist: setup
	@scripts/dist

# Installs the missing system packages, and says so first.
setup:
	@scripts/setup
