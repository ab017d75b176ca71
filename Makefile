# The entry point of the build, for GNU make. doc/internals/development.md lists its goals.

BUILD = build
CONFIG = config.mk

# The one-letter options are the first word, except that make 3 puts long options before them.
options := $(if $(filter 3.%,$(MAKE_VERSION)),$(MAKEFLAGS),$(firstword -$(MAKEFLAGS)))
silent := $(findstring s,$(filter-out --%,$(options)))
MAKEFLAGS += --no-builtin-rules --no-print-directory
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

ifneq ($(filter deps,$(MAKECMDGOALS)),)

# make remakes $(CONFIG) before any goal, so the other goals wait in a second make.
later_goals := $(filter-out deps,$(MAKECMDGOALS))
.PHONY: deps after-deps $(later_goals)

deps:
	@sh build-aux/deps.sh $(later_goals)

after-deps: deps
	@$(MAKE) $(later_goals)

$(later_goals): after-deps
	@:

else

include build-aux/quoting.mk

VERSION := $(shell sh build-aux/version.sh)

# $(call show,VERB,FILE) before a command prints two words in its place, unless V=1 or -s.
show = $(if $(filter 1,$(V))$(silent),,@printf '  %-6s %s\n' '$1' $(call quote,$2);)

include build-aux/configure.mk
include build-aux/build.mk
include build-aux/install.mk
include build-aux/test.mk
include build-aux/python.mk
include build-aux/fuzz.mk
include build-aux/lint.mk
include build-aux/abi.mk
include build-aux/doc.mk
include build-aux/dist.mk

endif
