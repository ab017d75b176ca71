# The test suites and the benchmark.

folders_without_suites := bench build command cross data fuzz
suite_sources := $(filter-out $(folders_without_suites:%=tests/%/%),$(test_sources))
bench_sources := $(filter tests/bench/%,$(test_sources)) tests/reference.c \
    tests/semigroup/soundness.c
runner := $(BUILD)/tests/check

# Looked up here and not by configure, so that Check may be installed afterwards.
PKG_CONFIG ?= pkg-config
CHECK_CFLAGS = $(shell $(PKG_CONFIG) --cflags check 2>/dev/null)
CHECK_LIBS = $(shell $(PKG_CONFIG) --libs check 2>/dev/null)

.PHONY: check check-library check-command check-long have-check bench check-neon check-build

# The longest job first, so that -j has the others to run beside it.
check: check-command check-library

# In parts, for -j. A part that runs no test fails, so a chosen suite or case stays whole.
part_numbers := $(if $(CK_RUN_SUITE)$(CK_RUN_CASE),0,0 1 2 3 4)
part_goals := $(addprefix check-part/,$(part_numbers))
.PHONY: $(part_goals)

check-library: $(part_goals)
$(part_goals): check-part/%: $(runner)
	$(runner) --part $* $(words $(part_numbers))

check-command: $(command)
	sh tests/command/run.sh $(command)

check-long: $(runner)
	$(runner) --long

.PHONY: check-valgrind
check-valgrind: $(runner) $(command)
	sh build-aux/check-valgrind.sh $(runner) $(command)

have-check:
	@test -n '$(CHECK_LIBS)' || { echo "The tests need Check and pkg-config." \
	    "Run 'make deps', or set CHECK_CFLAGS and CHECK_LIBS." >&2; exit 1; }

flags_in/tests = -Ilib -Itests $(CHECK_CFLAGS)
$(call objects_of,$(filter-out $(bench_sources),$(suite_sources))): | have-check

# The suites bring their own allocator, to make allocations fail.
$(runner): $(call objects_of,$(suite_sources)) \
    $(filter-out %/lib/support/allocate.o,$(library_objects)) $(link_stamp)
	@mkdir -p $(@D)
	$(call show,LINK,$@) $(link) $(CHECK_LIBS)

bench: $(BUILD)/bench $(command)
	TOWERRR_COMMAND=$(command) $(BUILD)/bench $(BENCH_ARGS)

$(BUILD)/bench: $(call objects_of,$(bench_sources)) $(static_library)
	$(call show,LINK,$@) $(link)

# The kernels need no FLINT, so a bare cross compiler is enough.
CROSS_CC = aarch64-linux-gnu-gcc
CROSS_RUN = qemu-aarch64 -cpu max
# Without dot products, so that a wrong guess of the processor ends in an illegal instruction.
CROSS_RUN_OLD = qemu-aarch64 -cpu cortex-a53
cross_sources := tests/cross/kernels.c tests/kernel/kernel_cases.c tests/kernel/binary_cases.c \
    $(addprefix lib/field/odd/kernel/,list.c neon.c portable.c) \
    $(filter lib/field/binary/%,$(library_sources)) \
    $(patsubst %,lib/support/%.c,allocate cgroup matrix memory numbers_file status system text)

check-neon:
	@mkdir -p $(BUILD)/aarch64
	$(CROSS_CC) -std=c11 -D_GNU_SOURCE -Iinclude -Ilib -Itests $(WARNINGS) -O2 -static \
	    -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 -o $(BUILD)/aarch64/kernels $(cross_sources) -lm
	$(CROSS_RUN) $(BUILD)/aarch64/kernels neon
	$(CROSS_RUN_OLD) $(BUILD)/aarch64/kernels

check-build: configure
	@sh tests/build/old_make.sh
	@MAKE='$(MAKE)' sh tests/build/folders.sh
	@MAKE='$(MAKE)' sh tests/build/processors.sh '$(CROSS_CC)'
