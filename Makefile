# The front door. `make help` lists the targets.

BUILD    ?= build
JOBS     ?= $(shell getconf _NPROCESSORS_ONLN)
INSTALL  ?= yes
FUZZ_SECONDS ?= 60
RELPLAN  := $(BUILD)/relplan
PACKAGES  = INSTALL=$(INSTALL) sh cmake/install-packages.sh
CTEST     = ctest --output-on-failure --no-tests=error -j $(JOBS)

# $(call configure,FOLDER,FLAGS) configures a build folder, unless it has just these flags already.
configure = [ "$$(cat $(1)/flags 2>/dev/null)" = "flags $(strip $(2) $(CMAKE_FLAGS))" ] || { \
  cmake -S . -B $(1) -G Ninja --log-level=WARNING $(2) $(CMAKE_FLAGS) >&2 && \
  echo "flags $(strip $(2) $(CMAKE_FLAGS))" > $(1)/flags; }

.PHONY: all run dev test test-full test-sanitized tests sanitized install deb lint standalone fuzz format clean help FORCE

all: $(RELPLAN) ## Build build/relplan

$(RELPLAN): FORCE
	@$(PACKAGES) build
	@[ -f $(BUILD)/flags ] || { $(call configure,$(BUILD)); }
	@cmake --build $(BUILD) -j $(JOBS) >&2

run: $(RELPLAN) ## Solve SCENARIO (default: an example) into results/run
	@$(RELPLAN) solve "$(or $(SCENARIO),scenarios/small.yaml)" -o results/run

dev: ## Build build/dev, quick to rebuild, and run the tests that match TESTS, if given
	@$(PACKAGES) build test
	@$(call configure,$(BUILD)/dev,-DRELPLAN_TESTS=ON -DRELPLAN_UNITS=folder \
	  -DCMAKE_BUILD_TYPE=None -DRELPLAN_STATIC=OFF)
	@cmake --build $(BUILD)/dev -j $(JOBS) --target relplan_program $(if $(TESTS),relplan_tests)
	$(if $(TESTS),$(CTEST) --test-dir $(BUILD)/dev -LE full -R '$(TESTS)')

tests:
	@$(PACKAGES) build test
	@$(call configure,$(BUILD),-DRELPLAN_TESTS=ON)
	@cmake --build $(BUILD) -j $(JOBS) --target all relplan_tests

test: tests ## Run the tests
	$(CTEST) --test-dir $(BUILD) -LE full

test-full: tests ## Run the tests that need Slurm, Chromium, LaTeX, LibreOffice, pandas or an install
	@$(PACKAGES) full deb
	$(CTEST) --test-dir $(BUILD) -L full

# clang builds this in half the time that g++ takes.
sanitized:
	@$(PACKAGES) build test sanitize
	@$(call configure,$(BUILD)/sanitized,-DRELPLAN_TESTS=ON -DRELPLAN_SANITIZE=ON \
	  -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-g1)
	@cmake --build $(BUILD)/sanitized -j $(JOBS) --target all relplan_tests

test-sanitized: sanitized ## Run the tests under ASan and UBSan
	ASAN_OPTIONS=handle_sigill=1 RELPLAN_SEEDS=$${RELPLAN_SEEDS:-15} \
	  $(CTEST) --test-dir $(BUILD)/sanitized -LE 'full|scripts'

install: $(RELPLAN) ## Install under PREFIX (default: /usr/local)
	cmake --install $(BUILD) $(if $(PREFIX),--prefix "$(PREFIX)")

deb: $(RELPLAN) ## Build a Debian package in the build folder
	@$(PACKAGES) deb
	cd $(BUILD) && cpack

lint: ## Check format, lint and types
	@$(PACKAGES) build test lint
	@$(call configure,$(BUILD),-DRELPLAN_TESTS=ON)
	@JOBS=$(JOBS) bash .ci/lint $(BUILD)

standalone: ## Check that each source file, or each of FILES, compiles on its own
	@$(PACKAGES) build test lint
	@JOBS=$(JOBS) python3 .ci/standalone.py $(FILES)

fuzz: ## Run each fuzzer for FUZZ_SECONDS (default: 60)
	@$(PACKAGES) build test fuzz
	@$(call configure,$(BUILD)/fuzz,-DRELPLAN_TESTS=ON -DRELPLAN_FUZZ=ON -DRELPLAN_SANITIZE=ON \
	  -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-g1)
	@cmake --build $(BUILD)/fuzz -j $(JOBS) --target fuzzers
	@ASAN_OPTIONS=handle_sigill=1 bash tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS)

format: ## Format the C++ sources
	git ls-files -z -co --exclude-standard '*.cpp' '*.hpp' | xargs -0 clang-format -i

clean: ## Remove the build folder
	rm -rf $(BUILD)

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-16s%s\n", $$1, $$2 }' $(MAKEFILE_LIST)

-include scenarios/studies.mk
-include tests/bench/bench.mk
