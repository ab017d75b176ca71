# Installing and uninstalling.

INSTALL = install
pkgconfigdir = $(libdir)/pkgconfig

# Outside the loader's own folders, programs need a run path to find the library. A dylib records
# its own place. A run path cannot hold a colon, and -Wl would split it at a comma.
loader_folders := /lib/% /lib64/% /usr/lib/% /usr/lib64/%
without_rpath = $(or $(filter $(loader_folders),$(firstword $(libdir)/)), \
    $(filter macho,$(SHARED_FORMAT)),$(findstring :,$(libdir)))
rpath_option = $(if $(findstring $(comma),$(libdir)),--for-linker=-rpath=,-Wl$(comma)-rpath$(comma))
PC_RPATH = $(if $(without_rpath),,$(rpath_option)$${libdir})

# $(call staged,PATH) is one word of the shell. No path may meet a function that splits at blanks.
staged = $(call quote,$(DESTDIR)$1)
pc_file = $(call staged,$(pkgconfigdir)/towerrr.pc)
header_folder = $(call staged,$(includedir)/towerrr)

.PHONY: install uninstall
install: all
	$(INSTALL) -d $(call staged,$(bindir)) $(call staged,$(libdir)) \
	    $(call staged,$(pkgconfigdir)) $(header_folder) $(call staged,$(mandir)/man1)
	$(INSTALL) -m 755 $(command) $(call staged,$(bindir))
	$(INSTALL) -m 755 $(shared_library) $(call staged,$(libdir))
	ln -sf $(shared_name) $(call staged,$(libdir)/$(soname))
	ln -sf $(soname) $(call staged,$(libdir)/$(link_name))
	$(INSTALL) -m 644 $(static_library) $(call staged,$(libdir))
	$(INSTALL) -m 644 include/towerrr.h $(call staged,$(includedir))
	$(INSTALL) -m 644 include/towerrr/*.h $(header_folder)
	$(INSTALL) -m 644 doc/towerrr.1 $(call staged,$(mandir)/man1)
	$(call show,GEN,$(DESTDIR)$(pkgconfigdir)/towerrr.pc) sh pkgconfig/write-pc.sh \
	    $(foreach name,prefix libdir includedir PC_RPATH,$(call quote,$($(name)))) \
	    --cflags $(FLINT_CPPFLAGS) --libs $(FLINT_LDFLAGS) --private $(dependency_libs) >$(pc_file)
	chmod 644 $(pc_file)

uninstall: $(config_guard)
	rm -f $(call staged,$(bindir)/towerrr) $(call staged,$(mandir)/man1/towerrr.1) $(pc_file)
	rm -f $(foreach name,$(shared_name) $(soname) $(link_name) $(notdir $(static_library)), \
	    $(call staged,$(libdir)/$(name)))
	rm -f $(foreach name,$(public_headers:include/%=%),$(call staged,$(includedir)/$(name)))
	test ! -d $(header_folder) || rmdir $(header_folder)
