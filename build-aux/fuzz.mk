# The libFuzzer targets, one for each file in tests/fuzz/.

FUZZ_SECONDS = 60
FUZZ_CFLAGS = -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

fuzz_names := $(patsubst tests/fuzz/%.c,%,$(sort $(wildcard tests/fuzz/*.c)))
fuzzers := $(fuzz_names:%=$(BUILD)/fuzzers/%)
fuzz_goals := $(fuzz_names:%=run-fuzzer/%)

.PHONY: fuzz $(fuzz_goals)

fuzz:
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_CFLAGS)' $(fuzz_goals)

flags_in/tests/fuzz = -Itools

$(fuzzers): $(BUILD)/fuzzers/%: $(BUILD)/obj/tests/fuzz/%.o \
    $(call objects_of,$(filter-out tools/main.c,$(command_sources))) $(static_library)
	@mkdir -p $(@D)
	$(call show,LINK,$@) $(link) -fsanitize=fuzzer

$(fuzz_goals): run-fuzzer/%: $(BUILD)/fuzzers/%
	@mkdir -p $(BUILD)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -artifact_prefix=$(BUILD)/$*- $(BUILD)/corpus/$*
