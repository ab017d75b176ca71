# Makes and reads $(CONFIG), and removes what was generated.

goals_without_config := clean distclean configure dist distcheck doc check-neon check-build \
    format check-format check-shell lint-python check-python-install deb check-deb

ifneq ($(filter-out $(goals_without_config),$(or $(MAKECMDGOALS),all)),)
# Quiet about a missing file, which the rule below makes; that rule reports its own failure.
-include $(CONFIG)
ifeq ($(wildcard $(CONFIG)),)
# make goes on when an optional file cannot be made, and must not compile without it.
config_guard := config-failed
endif
endif

.PHONY: config-failed
config-failed:
	@echo 'Stopping, because configure did not succeed.' >&2; exit 1

# Copying an unpacked tarball can make its configure look old, and autoconf may not be there.
configure: configure.ac
	$(call show,GEN,$@) if command -v autoconf >/dev/null; then \
	    autoconf --force && rm -rf autom4te.cache configure~; \
	elif test -f $@; then \
	    echo 'autoconf is missing, so configure stays as it is.' >&2; touch $@; \
	else \
	    echo "autoconf is missing; 'make deps' installs it." >&2; exit 1; \
	fi

# Flags on make's command line are meant for one build, so configure must not record them.
passing_flags := $(foreach name,CC CPPFLAGS CFLAGS LDFLAGS LIBS AR RANLIB, \
    $(if $(filter command line,$(origin $(name))),$(name)))

$(CONFIG): configure config.mk.in
	$(call show,GEN,$@) $(foreach name,$(passing_flags),unset $(name);) cd $(@D) && \
	if test -f config.status; then \
	    ./config.status --quiet --recheck >/dev/null && ./config.status --quiet; \
	else \
	    $(call quote,$(CURDIR)/configure) --quiet; \
	fi && touch $(@F)

.PHONY: clean distclean
clean:
	rm -rf $(BUILD)

# configure stays: a tarball cannot make it again without autoconf.
distclean: clean
	rm -rf $(CONFIG) $(addprefix $(dir $(CONFIG)),config.log config.status) autom4te.cache

ifneq ($(filter clean distclean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif
