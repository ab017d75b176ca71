# The binary interface: what is exported, and whether it still fits the record.

abi_record := lib/towerrr.abi
abi_build := $(BUILD)/abi

.PHONY: check-symbols abi-dump abi-check abi-record

check-symbols: $(shared_library) $(static_library)
	@sh build-aux/check-symbols.sh $^

# A build of its own: the user's flags may leave out the debug information that abidw reads.
abi-dump:
	@$(MAKE) -s BUILD=$(abi_build) CC=gcc CFLAGS='-O0 -g' LDFLAGS= $(abi_build)/$(shared_name)
	abidw --suppressions build-aux/private-types.abignore --drop-private-types \
	    --exported-interfaces-only --drop-undefined-syms --no-architecture --no-corpus-path \
	    --no-comp-dir-path --no-elf-needed --no-show-locs --type-id-style hash \
	    --out-file $(abi_build)/towerrr.abi $(abi_build)/$(shared_name)

abi-check: abi-dump
	@test -f $(abi_record) || \
	    { echo "$(abi_record) is missing; 'make abi-record' writes it." >&2; exit 1; }
	abidiff --no-default-suppression --no-added-syms $(abi_record) $(abi_build)/towerrr.abi

abi-record: abi-dump
	cp $(abi_build)/towerrr.abi $(abi_record)
