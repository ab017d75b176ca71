# The two libraries, the command and the examples.

# Changes only with an incompatible interface.
SOVERSION := 1

objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$1)

# $(call files_under,FOLDERS,PATTERN) looks at any depth.
files_under = $(sort $(wildcard $(addsuffix /$2,$1)) \
    $(foreach entry,$(wildcard $(addsuffix /*,$1)),$(call files_under,$(entry),$2)))

library_sources := $(call files_under,lib,*.c)
command_sources := $(call files_under,tools,*.c)
test_sources := $(call files_under,tests,*.c)
example_sources := $(sort $(wildcard doc/examples/*.c))
public_headers := include/towerrr.h $(sort $(wildcard include/towerrr/*.h))

library_objects := $(call objects_of,$(library_sources))
command := $(BUILD)/towerrr
examples := $(patsubst doc/examples/%.c,$(BUILD)/examples/%,$(example_sources))
static_library := $(BUILD)/libtowerrr.a

ifeq ($(SHARED_FORMAT),macho)
link_name := libtowerrr.dylib
soname := libtowerrr.$(SOVERSION).dylib
shared_name := libtowerrr.$(VERSION).dylib
exported_patterns := $(shell sed -n 's/^ *\([a-z]*_[a-z_*]*\);$$/\1/p' lib/towerrr.map)
# Functions are added only in minor releases, so a program needs the one that it was linked with.
compatibility_version := $(basename $(VERSION)).0
shared_flags := -dynamiclib -install_name $(call quote,$(libdir)/$(soname)) \
    -current_version $(VERSION) -compatibility_version $(compatibility_version) \
    $(foreach pattern,$(exported_patterns),'-Wl,-exported_symbol,_$(pattern)')
else
link_name := libtowerrr.so
soname := $(link_name).$(SOVERSION)
shared_name := $(link_name).$(VERSION)
# -Bsymbolic-functions keeps our calls to our own public functions out of the PLT.
shared_flags := -shared -Wl,-soname,$(soname) -Wl,--version-script=lib/towerrr.map \
    -Wl,-Bsymbolic-functions
pic_flags := -fno-semantic-interposition
endif
shared_library := $(BUILD)/$(shared_name)

# The library in the command and the Python extension. With the static one they run from the build
# tree and from any prefix. LINKAGE=shared is for packages that install where the loader looks.
LINKAGE = static
linked_library := $(or $($(LINKAGE)_library),$(error LINKAGE is static or shared, not "$(LINKAGE)"))

ifeq ($(THREADS),yes)
thread_define := -DTWR_HAVE_THREADS
thread_flag := -pthread
endif

# Newer compilers refuse these, so older ones must too.
WARNINGS = -Wall -Wextra $(addprefix -Werror=,implicit-function-declaration implicit-int \
    int-conversion incompatible-pointer-types return-type)
language_flags := -std=c11 -D_GNU_SOURCE $(thread_define)
dependency_libs = $(FLINT_LIBS) -lm $(thread_flag) $(LIBS)

# A source gets the flags_in/FOLDER of the innermost folder above it that has any.
flags_in/lib = -Ilib -fPIC $(pic_flags)
flags_in/tools = -Itools
flags_for = $(if $(filter-out .,$1),$(or $(flags_in/$1),$(call flags_for,$(patsubst %/,%,$(dir $1)))))

# Flags that name no level of optimisation would give a very slow library. The assembly in
# FLINT's headers and in our kernels has AT&T's order of operands.
user_flags = $(CC) $(CPPFLAGS) $(CFLAGS)
needed_flags = $(if $(filter -O%,$(user_flags)),,-O2) \
    $(if $(filter -masm=intel,$(user_flags) $(LDFLAGS)),-masm=att)

# $(call compile,SOURCE). Our own folders come first, so that an installed copy of the headers is
# never picked up.
compile = $(CC) $(language_flags) -Iinclude $(call flags_for,$1) $(FLINT_CPPFLAGS) $(CPPFLAGS) \
    $(thread_flag) $(WARNINGS) $(CFLAGS) $(needed_flags)
link = $(CC) $(CFLAGS) $(FLINT_LDFLAGS) $(LDFLAGS) $(needed_flags) -o $@ \
    $(filter %.o %.a %/$(shared_name),$^) $(dependency_libs)

# $(call remember,TEXT) rewrites the target only when TEXT has changed.
remember = @mkdir -p $(@D); text=$(call quote,$1); \
    test "$$text" = "$$(cat $@ 2>/dev/null)" || printf '%s\n' "$$text" >$@

# Through these, a changed flag recompiles and a removed source relinks.
compile_stamp := $(BUILD)/compile.stamp
link_stamp := $(BUILD)/link.stamp
compile_settings := $(call compile,lib) $(flags_in/tools)
link_settings := $(link) $(LINKAGE) $(shared_flags) $(library_sources) $(command_sources) \
    $(test_sources)

.PHONY: all examples force
all: $(static_library) $(shared_library) $(command)
examples: $(examples)

$(compile_stamp): force $(config_guard)
	$(call remember,$(compile_settings))

$(link_stamp): force $(config_guard)
	$(call remember,$(link_settings))

$(BUILD)/obj/%.o: %.c $(compile_stamp)
	@mkdir -p $(@D)
	$(call show,CC,$<) $(call compile,$<) -MMD -MP -c -o $@ $<

# q, not r: files in different folders may share a name.
$(static_library): $(library_objects) $(link_stamp)
	$(call show,AR,$@) rm -f $@ && $(AR) qc $@ $(library_objects) && $(RANLIB) $@

$(shared_library): $(library_objects) lib/towerrr.map $(link_stamp)
	$(call show,LINK,$@) $(link) $(shared_flags)
	@ln -sf $(shared_name) $(BUILD)/$(soname) && ln -sf $(soname) $(BUILD)/$(link_name)

$(command): $(call objects_of,$(command_sources)) $(linked_library)
	$(call show,LINK,$@) $(link)

$(examples): $(BUILD)/examples/%: $(BUILD)/obj/doc/examples/%.o $(static_library)
	@mkdir -p $(@D)
	$(call show,LINK,$@) $(link)

-include $(wildcard $(patsubst %.c,$(BUILD)/obj/%.d, \
    $(library_sources) $(command_sources) $(test_sources) $(example_sources)))
