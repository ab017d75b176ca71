# The release tarball, and the Debian packages that are built from it.

tarball := $(BUILD)/libtowerrr-$(VERSION).tar.gz

.PHONY: dist distcheck deb check-deb

dist:
	@sh build-aux/dist.sh $(tarball)

distcheck: dist
	@MAKE='$(MAKE)' sh build-aux/distcheck.sh $(tarball)

deb: dist
	@sh build-aux/deb.sh $(tarball) $(BUILD)/deb

check-deb: deb
	@sh tests/build/deb.sh $(BUILD)/deb
