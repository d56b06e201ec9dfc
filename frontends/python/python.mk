# The Python package. The Makefile includes this. Only the first rule runs without PyPI.

.PHONY: wheel test-python lint-python
PYTHON_TOOLS := $(BUILD)/python/tools

# The package's own libdlc, which looks beside itself for the libraries that it opens on demand.
PYTHON_LINKING = $(SHARED_FLAGS) -s -Wl,-rpath,'$$ORIGIN'
$(BUILD)/python/libdlc.so: $(BUILD)/libdlc.o frontends/package/exports.map
	$(call link,$(PYTHON_LINKING))

$(PYTHON_TOOLS)/ready: frontends/python/tools.txt
	@.ci/packages build test python
	python3 -m venv $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check -r $<
	@touch $@

wheel: $(PYTHON_TOOLS)/ready
	@rm -rf $(BUILD)/python/plain $(BUILD)/dlc-*.whl
	DLC_BUILD=$(BUILD) DLC_CARRY=$$($(CC) -print-file-name=$(call soname,libxml-2.0,xml2)) \
		$(PYTHON_TOOLS)/bin/pip wheel --quiet --disable-pip-version-check -w $(BUILD)/python/plain ./frontends/python
	PATH=$(abspath $(PYTHON_TOOLS))/bin:$$PATH auditwheel repair -w $(BUILD) $(BUILD)/python/plain/*.whl

test-python: wheel
	@BUILD=$(BUILD) tests/python/install.sh

lint-python: export RUFF_NO_CACHE := true
lint-python: $(PYTHON_TOOLS)/ready
	$(PYTHON_TOOLS)/bin/ruff check --config frontends/python/pyproject.toml frontends/python tests/python
	$(PYTHON_TOOLS)/bin/ruff format --diff --config frontends/python/pyproject.toml frontends/python tests/python
	$(PYTHON_TOOLS)/bin/mypy --strict --config-file frontends/python/pyproject.toml --cache-dir $(BUILD)/python/mypy \
		frontends/python/src/dlc frontends/python/setup.py tests/python
