# The Python package in $(BUILD)/python, around the built library. pip uses setup.py instead.

python_root := $(BUILD)/python
python_extension := $(python_root)/towerrr/_native.so
python_glue := $(BUILD)/obj/python/native
python_objects := $(call objects_of,$(wildcard python/extension/*.c))
python_files := $(wildcard python/towerrr/*.py python/towerrr/*.pyi python/towerrr/py.typed)

# $(call python_with,MODULES) is an interpreter or nothing, and $(call python,MODULES) insists.
python_with = $(shell PYTHON=$(call quote,$(PYTHON)) sh build-aux/find-python.sh cffi numpy $1)
python = $(call quote,$(or $(call python_with,$1),$(error No Python with headers has the modules \
    $(strip cffi numpy $1). Put 'deps' before the goal to install them, or set PYTHON)))

# Nothing is written into the source tree.
python_environment = PYTHONPATH=$(abspath $(python_root))$${PYTHONPATH:+:$$PYTHONPATH} \
    PYTHONDONTWRITEBYTECODE=1 HYPOTHESIS_STORAGE_DIRECTORY=$(abspath $(BUILD))/hypothesis \
    TOWERRR_COMMAND=$(abspath $(command))
pytest = $(python_environment) $(call python,pytest hypothesis $1) -m pytest -q

ifeq ($(SHARED_FORMAT),macho)
extension_flags := -bundle -undefined dynamic_lookup
else
extension_flags := -shared -Wl,--exclude-libs,ALL
endif

.PHONY: python check-python skip-python check-python-guide check-python-hosts \
    check-python-install lint-python bench-python plot-python

# Afresh, so that a module that was removed does not stay behind.
python: $(python_extension)
	@rm -f $(python_root)/towerrr/*.py && cp $(python_files) $(python_root)/towerrr

flags_in/python = -fPIC

# A free-threaded interpreter and a plain one cannot share an extension.
$(python_glue).stamp: force
	$(call remember,$(call python_with))

$(python_glue).c: python/extension/generate.py python/extension/glue.h $(public_headers) \
    $(python_glue).stamp
	@mkdir -p $(@D)
	$(call show,GEN,$@) rm -f $@ && $(call python) -B $< $@ >/dev/null

$(python_glue).o: $(python_glue).c $(compile_stamp)
	$(call show,CC,$<) $(call compile,python) -w -Ipython/extension -c -o $@ $< \
	    -I"$$($(call python) -c 'import sysconfig; print(sysconfig.get_path("include"))')"

$(python_objects): python/extension/glue.h

$(python_extension): $(python_glue).o $(python_objects) $(linked_library)
	@mkdir -p $(@D)
	$(call show,LINK,$@) rm -f $(@D)/_native.*.so && $(link) $(extension_flags)

ifneq ($(filter check,$(MAKECMDGOALS)),)
ifneq ($(findstring -fsanitize,$(CFLAGS)),)
python_obstacle := the interpreter cannot load a library that was built with a sanitizer
else ifeq ($(call python_with,pytest hypothesis),)
python_obstacle := no Python has headers, cffi, numpy, pytest and hypothesis; see 'make deps check'
endif
check: $(if $(python_obstacle),skip-python,check-python)
endif

skip-python:
	@echo "Skipping the tests of the Python package: $(python_obstacle)."

check-python: python $(command)
	$(call show,PYTEST,python/tests) $(call pytest) $(PYTEST_ARGS)

check-python-guide: python
	$(call show,PYTEST,doc/python.md) $(call pytest,matplotlib tqdm) -m guide

check-python-hosts: python
	$(call show,PYTEST,python/tests) $(call pytest) -rs -m hosts $(PYTEST_ARGS)

check-python-install:
	@sh tests/build/wheel.sh $(call python,build pip setuptools wheel)

lint-python:
	$(call show,FLAKE8,all Python files) flake8 setup.py python
	$(call show,MYPY,python/towerrr) mypy --cache-dir=$(BUILD)/mypy python/towerrr

bench-python: python
	@$(python_environment) $(call python) python/bench/overhead.py

plot-python: python
	$(python_environment) $(call python,matplotlib tqdm) python/tests/manual.py doc
