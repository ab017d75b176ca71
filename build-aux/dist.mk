# The release tarball.

tarball := $(BUILD)/libtowerrr-$(VERSION).tar.gz

.PHONY: dist distcheck

dist:
	@sh build-aux/dist.sh $(tarball)

distcheck: dist
	@MAKE='$(MAKE)' sh build-aux/distcheck.sh $(tarball)
