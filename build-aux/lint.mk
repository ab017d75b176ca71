# Checks that read the code without running it.

c_files = $(sort $(shell find include lib tools python tests doc -name '*.[ch]'))
shell_files = $(wildcard .ci/run) $(sort $(shell find build-aux pkgconfig tests doc -name '*.sh'))

# One goal a file, so that -j shares out the work.
tidy_goals := $(addprefix tidy/,$(filter %.c,$(c_files)))
type_goals := $(addprefix types/,$(library_sources) $(command_sources))

.PHONY: lint format check-format check-layers check-tidy check-types check-shell
.PHONY: $(tidy_goals) $(type_goals)

lint: check-format check-layers check-tidy check-types check-shell lint-python
check-tidy: $(tidy_goals)
check-types: $(type_goals)

format:
	$(call show,FORMAT,all C files) clang-format -i $(c_files)

check-format:
	$(call show,FORMAT,all C files) clang-format --dry-run --Werror $(c_files)

check-layers:
	@sh tests/build/layers.sh
	$(call show,LAYERS,lib) sh build-aux/check-layers.sh

check-shell:
	$(call show,SHELL,all scripts) shellcheck --external-sources $(shell_files)

# This check takes the bytes that ck_assert_mem_eq prints for garbage.
tidy/tests/%: tidy_flags = --checks=-clang-analyzer-core.UndefinedBinaryOperatorResult
$(tidy_goals): tidy/%: $(config_guard)
	$(call show,TIDY,$*) clang-tidy --quiet $(tidy_flags) $* -- $(language_flags) \
	    -Iinclude -Ilib -Itests -Itools $(FLINT_CPPFLAGS) $(CPPFLAGS) $(CHECK_CFLAGS) \
	    $(WARNINGS) -fno-caret-diagnostics

$(type_goals): types/%: $(config_guard)
	$(call show,TYPES,$*) $(call compile,$*) -Wall -Wextra -Wconversion -Werror -fsyntax-only $*
