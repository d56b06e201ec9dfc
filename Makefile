# make            build/dlc, and libdlc beside it
# make run        install what is missing, build, and check an example
# make test       the same for the tests; TESTS='tests/cli/a.sh specs/b.yaml' picks some
# make sanitize   the tests under ASan and UBSan, with assertions
# make thread-sanitize   the tests of threads under ThreadSanitizer
# make debug      build/debug/dlc and the differential fuzzer, with assertions and the log
# make coverage   the tests, and the share of lines that they run
# make test-recent   the tests with a recent Z3 and libxml2 from PyPI: see tests/recent.sh
# make test-peers   the readers and SPARQL against the OWL API, rdflib and SPARQLWrapper, which need Java and Python
# make lint       clang-format, clang-tidy and shellcheck; FILES='...' picks some
# make format     rewrite the C files (or FILES) with clang-format
# make fuzz       run each libFuzzer target (or TARGETS) for FUZZ_SECONDS
# make bench      dlc beside other reasoners: see docs/performance.md
# make bench-audit     a degree audit from CSV files, beside SQLite: see docs/tables.md
# make bench-service   the service under load: see docs/service.md
# make bench-sparql   queries over a million assertions, beside Konclude: see docs/sparql.md
# make bench-edits   classifying again after an edit: see docs/listings.md
# make java       build/dlc-owlapi.jar; make test-java and make lint-java check it
# make install, make uninstall   with PREFIX, LIBDIR and DESTDIR
# make wheel, make test-python, make lint-python   the Python package, with tools from PyPI: see docs/python.md
# make deb        build/dlc_VERSION_ARCHITECTURE.deb

BUILD ?= build
CFLAGS ?= -O2 -g
JOBS ?= $(shell nproc)
MAKEFLAGS += --no-print-directory --no-builtin-rules

# Libraries

# Those on demand are slow to load, so they are opened at their first use: see compiler/base/on_demand.h.
LINKED := z3 yaml-0.1 gmp jansson zlib nettle libpcre2-8
ON_DEMAND := libxml-2.0 libmicrohttpd libcurl
pkg = $(shell pkg-config $(1) 2>/dev/null)
soname = $(shell objdump -p $(call pkg,--variable=libdir $(1))/lib$(2).so 2>/dev/null | sed -n 's/ *SONAME *//p')

# Warnings are errors in CI and with the compiler that dlc is developed with. A newer one must not stop a user's build.
WERROR ?= $(if $(filter 12,$(shell $(CC) -dumpversion 2>/dev/null)),-Werror)
WARNINGS := -Wall -Wextra $(WERROR) -Wstrict-prototypes -Wmissing-prototypes
FLAGS := -std=gnu11 -D_GNU_SOURCE -I. -pthread $(WARNINGS) \
	$(patsubst -I%,-isystem %,$(call pkg,--cflags $(LINKED) $(ON_DEMAND))) \
	-DZ3_SONAME='"$(call soname,z3,z3)"' \
	-DLIBXML_SONAME='"$(call soname,libxml-2.0,xml2)"' \
	-DLIBCURL_SONAME='"$(call soname,libcurl,curl)"' \
	-DMICROHTTPD_SONAME='"$(call soname,libmicrohttpd,microhttpd)"'
LIBRARIES := -Wl,--as-needed $(call pkg,--libs $(LINKED) $(ON_DEMAND)) -lunistring -lcsv -lm -ldl -pthread

# Sources

find = $(sort $(shell find $(wildcard $(1)) -name '$(2)' 2>/dev/null))
defining = $(sort $(shell grep -l '^int $(1)\b' $(2) /dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

PRODUCT := compiler backends runtime frontends
MAIN_SOURCES := frontends/cli/main.c backends/late_z3.c
PROGRAM_SOURCES := $(sort $(MAIN_SOURCES) $(call find,frontends/cli frontends/service,*.c))
LIBRARY_SOURCES := $(filter-out $(PROGRAM_SOURCES),$(call find,$(PRODUCT),*.c))

# Under tests/, a file with an entry point is a program, and every other file serves all programs.
TEST_SOURCES := $(call find,tests,*.c)
TEST_MAINS := $(call defining,main,$(TEST_SOURCES))
FUZZ_MAINS := $(call defining,LLVMFuzzerTestOneInput,$(TEST_SOURCES))
SUPPORT_SOURCES := $(filter-out $(TEST_MAINS) $(FUZZ_MAINS),$(TEST_SOURCES))
SOURCES := $(LIBRARY_SOURCES) $(PROGRAM_SOURCES) $(TEST_SOURCES)
test_program = $(BUILD)/tests/$(basename $(notdir $(1)))
TEST_PROGRAMS := $(foreach main,$(TEST_MAINS),$(call test_program,$(main)))

# Building

.PHONY: all run test test-peers run-tests test-recent coverage sanitize thread-sanitize debug lint run-lint format fuzz bench bench-audit bench-service bench-edits bench-sparql clean libraries-present always
.DELETE_ON_ERROR:
.PRECIOUS: $(BUILD)/obj/%.o

all: $(BUILD)/dlc libraries

libraries-present:
	@pkg-config --exists $(LINKED) $(ON_DEMAND) 2>/dev/null || \
		{ echo 'Some libraries are missing: `make run` installs them.' >&2; exit 1; }

$(BUILD)/obj/%.o: %.c | libraries-present
	@mkdir -p $(@D)
	@echo "compile $<"
	@$(CC) $(FLAGS) -fPIC -fno-semantic-interposition $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/internal.a: $(call objects,$(LIBRARY_SOURCES))
$(BUILD)/program.a: $(call objects,$(filter-out $(MAIN_SOURCES),$(PROGRAM_SOURCES)))
$(BUILD)/support.a: $(call objects,$(SUPPORT_SOURCES))
$(BUILD)/internal.a $(BUILD)/program.a $(BUILD)/support.a: $(BUILD)/sources
	@rm -f $@
	@$(AR) rcsT $@ $(filter %.o,$^)

# This list changes when a source is added or removed, so that no archive keeps the object of a file that is gone.
$(BUILD)/sources: always
	@mkdir -p $(@D)
	@echo $(SOURCES) | cmp -s - $@ || echo $(SOURCES) >$@

ARCHIVES := $(BUILD)/program.a $(BUILD)/internal.a
define link
@mkdir -p $(@D)
@echo "link $@"
@$(CC) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) $(LIBRARIES) $(1) -o $@
endef

$(BUILD)/dlc: $(call objects,$(MAIN_SOURCES)) $(ARCHIVES)
	$(link)

$(foreach main,$(TEST_MAINS),$(eval $(call test_program,$(main)): $(call objects,$(main))))
$(TEST_PROGRAMS): $(BUILD)/support.a $(ARCHIVES)
	$(call link,-lcmocka)

$(call objects,frontends/service/front/service.c): frontends/service/openapi.json

include frontends/package/package.mk
include frontends/python/python.mk
include frontends/java/java.mk
-include $(patsubst %.o,%.d,$(call objects,$(SOURCES)))

clean:
	rm -rf $(BUILD)

# Running and testing. A second make does the work, since it must see the packages that the first installs.

SUBMAKE = $(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))
EXAMPLE ?= specs/voting.yaml

run:
	@.ci/packages build
	@$(SUBMAKE) $(BUILD)/dlc
	$(BUILD)/dlc check $(EXAMPLE)

TESTS ?= $(filter tests/property/% tests/unit/%,$(TEST_MAINS)) $(wildcard tests/cli/*.sh) $(call find,specs,*.yaml)

test:
	@.ci/packages build test
	@$(SUBMAKE) run-tests

RUNNER = tests/run.sh

# A shell test gets the programs that it calls as $BUILD/tests/NAME.
CALLED = $(shell grep -ohE 'BUILD["}]*/tests/\w+' $(filter %.sh,$(TESTS)) $(wildcard tests/*.sh))

run-tests: $(BUILD)/dlc $(if $(filter %/released.sh,$(TESTS)),$(if $(SANITIZED),,libraries))
run-tests: $(filter $(TEST_PROGRAMS),$(foreach name,$(filter %.c,$(TESTS)) $(CALLED),$(call test_program,$(name))))
	@BUILD=$(BUILD) JOBS=$(JOBS) $(RUNNER) $(TESTS)

test-peers:
	@.ci/packages build test peers
	@$(SUBMAKE) run-tests TEST_SECONDS=1800 TESTS='tests/peers/lint.sh tests/peers/obo.sh tests/peers/sparql.sh tests/peers/writers.sh'

# The package that install.sh builds must depend on the system's libraries.
test-recent:
	@.ci/packages recent
	@$(MAKE) test RUNNER=tests/recent.sh TESTS='$(filter-out tests/cli/install.sh,$(TESTS))'

coverage:
	@find $(BUILD)/coverage -name '*.gcda' -delete 2>/dev/null || true
	@SANITIZED=1 $(MAKE) test BUILD=$(BUILD)/coverage CFLAGS='-O0 -g --coverage -fprofile-update=atomic'
	@BUILD=$(BUILD)/coverage tests/coverage.sh

SANITIZE := -O1 -g -DDLC_DEBUG -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all

sanitize:
	@SANITIZED=1 $(MAKE) test BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)'

thread-sanitize:
	@SANITIZED=1 TSAN_OPTIONS=halt_on_error=1 $(MAKE) test BUILD=$(BUILD)/threads CFLAGS='-O1 -g -DDLC_DEBUG -fsanitize=thread' \
		TESTS='tests/cli/threads.sh tests/unit/stretches_test.c'

debug:
	@$(SUBMAKE) BUILD=$(BUILD)/debug CFLAGS='-O1 -g -DDLC_DEBUG' $(BUILD)/debug/dlc $(BUILD)/debug/tests/differential_test

# Fuzzing: `make build/fuzz/NAME` builds tests/fuzz/NAME.c.

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 600
TARGETS ?= $(basename $(notdir $(FUZZ_MAINS)))

ifdef FUZZING
$(BUILD)/%.fuzzer: $(BUILD)/obj/tests/fuzz/%.o $(BUILD)/support.a $(ARCHIVES)
	$(call link,-fsanitize=fuzzer)
else
# GCC defines this macro under the address sanitizer, and Clang does not. It makes arenas show each overrun.
FUZZ_FLAGS := $(SANITIZE) -fsanitize=fuzzer-no-link -D__SANITIZE_ADDRESS__
$(BUILD)/fuzz/%: tests/fuzz/%.c always
	@$(MAKE) FUZZING=1 BUILD=$(@D) CC='$(FUZZ_CC)' CFLAGS='$(FUZZ_FLAGS)' $@.fuzzer
	@ln -sf $*.fuzzer $@
endif

# Each target starts from tests/fuzz/NAME/ if there is such a folder, and from specs/.
fuzz:
	@.ci/packages build fuzz
	@for target in $(TARGETS); do \
		$(SUBMAKE) $(BUILD)/fuzz/$$target && mkdir -p $(BUILD)/fuzz/$$target.corpus && \
		$(BUILD)/fuzz/$$target -max_total_time=$(FUZZ_SECONDS) -artifact_prefix=$(BUILD)/fuzz/$$target- \
			$(BUILD)/fuzz/$$target.corpus $$(ls -d tests/fuzz/$$target/ specs 2>/dev/null) || exit; \
	done

# Measuring

PARTS ?= counting frontier individuals classify modal scale specialists order jobs $(if $(LARGEST),largest)
export override ONLY := $(value ONLY)

bench bench-audit bench-service bench-sparql bench-edits:
	@.ci/packages build bench
	@$(SUBMAKE) $(BUILD)/dlc $(foreach main,$(filter tests/bench/%,$(TEST_MAINS)),$(call test_program,$(main)))
	@BUILD=$(BUILD) $(if $(filter bench,$@),tests/bench/run.sh $(PARTS),tests/bench/$(@:bench-%=%).sh)

# Linting

FILES ?= $(call find,$(PRODUCT) tests docs,*.[ch]) $(call find,$(PRODUCT) tests docs,*.sh) \
	$(call find,$(PRODUCT),*.bash) $(wildcard .ci/*)
C_FILES = $(filter %.c %.h,$(FILES))
SCRIPTS = $(filter %.sh %.bash .ci/%,$(FILES))

lint:
	@.ci/packages build lint
	@$(MAKE) run-lint

run-lint:
	@status=0; \
	$(if $(C_FILES),clang-format --dry-run --Werror $(C_FILES) || status=1;) \
	$(if $(SCRIPTS),shellcheck --external-sources $(SCRIPTS) || status=1;) \
	echo $(filter %.c,$(FILES)) | tr ' ' '\n' | xargs -r -P $(JOBS) -I {} \
		clang-tidy --quiet {} -- $(FLAGS) -fno-caret-diagnostics || status=1; \
	exit $$status

format:
	@clang-format -i $(C_FILES)
