# Installing and uninstalling.

INSTALL = install
pkgconfigdir = $(libdir)/pkgconfig

# Outside the loader's own folders, programs need a run path to find the library.
rpath_flag = -Wl,-rpath,$${libdir}
PC_RPATH = $(if $(filter /usr/lib% /lib%,$(libdir)),,$(rpath_flag))

# Written relative to ${prefix}, so that pkg-config can relocate a staged copy.
under_prefix = $(patsubst $(prefix)/%,$${prefix}/%,$1)

.PHONY: install uninstall
install: all
	$(INSTALL) -d '$(DESTDIR)$(bindir)' '$(DESTDIR)$(libdir)' '$(DESTDIR)$(pkgconfigdir)' \
	    '$(DESTDIR)$(includedir)/towerrr' '$(DESTDIR)$(mandir)/man1'
	$(INSTALL) -m 755 $(command) '$(DESTDIR)$(bindir)'
	$(INSTALL) -m 755 $(shared_library) '$(DESTDIR)$(libdir)'
	ln -sf $(shared_name) '$(DESTDIR)$(libdir)/$(soname)'
	ln -sf $(soname) '$(DESTDIR)$(libdir)/$(link_name)'
	$(INSTALL) -m 644 $(static_library) '$(DESTDIR)$(libdir)'
	$(INSTALL) -m 644 include/towerrr.h '$(DESTDIR)$(includedir)'
	$(INSTALL) -m 644 include/towerrr/*.h '$(DESTDIR)$(includedir)/towerrr'
	$(INSTALL) -m 644 doc/towerrr.1 '$(DESTDIR)$(mandir)/man1'
	$(call show,GEN,$(DESTDIR)$(pkgconfigdir)/towerrr.pc) sed \
	    -e 's|@prefix@|$(prefix)|' \
	    -e 's|@libdir@|$(call under_prefix,$(libdir))|' \
	    -e 's|@includedir@|$(call under_prefix,$(includedir))|' \
	    -e 's|@version@|$(VERSION)|' \
	    -e 's|@flint_cppflags@|$(strip $(FLINT_CPPFLAGS))|' \
	    -e 's|@search_flags@|$(strip $(PC_RPATH) $(FLINT_LDFLAGS))|' \
	    -e 's|@dependency_libs@|$(strip $(dependency_libs))|' \
	    -e 's|  *| |g' -e 's| $$||' \
	    pkgconfig/towerrr.pc.in >'$(DESTDIR)$(pkgconfigdir)/towerrr.pc'
	chmod 644 '$(DESTDIR)$(pkgconfigdir)/towerrr.pc'

uninstall: $(config_guard)
	rm -f '$(DESTDIR)$(bindir)/towerrr' '$(DESTDIR)$(mandir)/man1/towerrr.1' \
	    '$(DESTDIR)$(pkgconfigdir)/towerrr.pc'
	rm -f $(foreach name,$(shared_name) $(soname) $(link_name) $(notdir $(static_library)), \
	    '$(DESTDIR)$(libdir)/$(name)')
	rm -f $(patsubst include/%,'$(DESTDIR)$(includedir)/%',$(public_headers))
	test ! -d '$(DESTDIR)$(includedir)/towerrr' || rmdir '$(DESTDIR)$(includedir)/towerrr'
