BIN := node_modules/.bin

.PHONY: build binary demo check test test-systems release bench compare docs lint lint-code format tools clean

build: node_modules/.package-lock.json
	@node scripts/build.mjs

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts

binary: build
	@node scripts/build-binary.mjs

demo: build
	@node scripts/run.mjs fixtures/demo.ts

check: lint-code
	QUICK=1 $(BIN)/vitest run

test: tools lint
	$(BIN)/vitest run

test-systems: tools build
	@sh scripts/install-test-tools.sh systems
	test/systems/run.sh $(SYSTEMS)

release: build
	@node scripts/run.mjs test/install/release.ts

bench: tools build
	@node scripts/run.mjs test/bench/main.ts

compare: build
	@node scripts/run.mjs test/compare/main.ts

docs: build
	@node scripts/run.mjs test/docs/main.ts

lint: lint-code
	shellcheck .ci/run $(wildcard scripts/*.sh test/*/*.sh src/*/*.sh bindings/*.bash bindings/*.sh bindings/*.tmux)

lint-code: build
	$(BIN)/biome ci --error-on-warnings .
	$(BIN)/tsc
	node scripts/check-imports.mjs
	node scripts/check-portability.mjs

format: node_modules/.package-lock.json
	$(BIN)/biome check --write .

tools:
	@sh scripts/install-test-tools.sh

clean:
	rm -rf build dist src/match/generated
