# The manual, the proof that its examples work, and the demonstration.

pages := README.md $(sort $(wildcard doc/*.md doc/internals/*.md))

.PHONY: doc check-docs demo plot

doc:
	@sh build-aux/doxygen.sh '$(VERSION)' '$(BUILD)/doc'

# Every folder is named, or one that was given to configure would be installed into.
check-docs: all
	@set -e; root=$$(mktemp -d); trap 'rm -rf "$$root"' EXIT; \
	$(MAKE) -s install DESTDIR= prefix="$$root" bindir="$$root/bin" libdir="$$root/lib" \
	    includedir="$$root/include" mandir="$$root/man" \
	    pkgconfigdir="$$root/lib/pkgconfig" >/dev/null; \
	sh build-aux/check-linking.sh "$$root"; \
	sh build-aux/check-examples.sh "$$root" $(pages) $(example_sources)

demo: $(command) $(BUILD)/examples/noisy_channel
	@sh build-aux/demo.sh $^

# By way of $(BUILD), so that a failure leaves the committed pictures alone.
plot: $(command)
	set -e; for name in rates lengths; do \
	    sh build-aux/plot/plot.sh $(command) $$name >$(BUILD)/$$name.svg; \
	    mv $(BUILD)/$$name.svg doc; \
	done
