# Makefile.  Generated from outside.mk.in by configure.
# Hands every goal to the source tree's Makefile, with this folder's settings and output.

goals := $(or $(MAKECMDGOALS),all)
.PHONY: $(goals) forward

$(goals): forward
	@:

forward:
	@$(MAKE) --no-print-directory -C '/tmp/wt/lead' \
	    CONFIG='/tmp/wt/decoder/config.mk' BUILD='/tmp/wt/decoder/build' $(goals)
