# libdlc, installing, and the Debian package. The Makefile includes this.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
OBJCOPY ?= objcopy
VERSION := $(shell sed -n 's/^.define DLC_VERSION "\(.*\)".*/\1/p' frontends/dlc.h)
SONAME := libdlc.so.$(firstword $(subst ., ,$(VERSION)))
SHARED := libdlc.so.$(VERSION)

.PHONY: libraries install uninstall deb
libraries: $(BUILD)/libdlc.a $(BUILD)/libdlc.so

# The objects are joined into one, so that all but the dlc_ names can be made local in the static library too.
$(BUILD)/libdlc.o: $(BUILD)/internal.a
	@$(LD) -r --whole-archive $< -o $@
	@$(OBJCOPY) --wildcard --keep-global-symbol='dlc_*' $@

$(BUILD)/libdlc.a: $(BUILD)/libdlc.o
	@$(AR) rcs $@ $<

SHARED_FLAGS := -shared -Wl,-soname,$(SONAME) -Wl,--version-script=frontends/package/exports.map -Wl,-z,defs
$(BUILD)/$(SHARED): $(BUILD)/libdlc.o frontends/package/exports.map
	$(call link,$(SHARED_FLAGS))

$(BUILD)/libdlc.so: $(BUILD)/$(SHARED)
	@ln -sf $(SHARED) $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

# What is copied, as SOURCE:DESTINATION under PREFIX.
COPIED = frontends/dlc.h:include/dlc.h \
	$(addsuffix :share/man/man1/dlc.1,$(call find,docs frontends,dlc.1)) \
	$(addsuffix :share/bash-completion/completions/dlc,$(call find,frontends,dlc.bash)) \
	$(foreach file,$(wildcard frontends/service/deploy/*),$(file):share/dlc/$(notdir $(file)))
LIBRARY_FILES = libdlc.a libdlc.so $(SONAME) $(SHARED) pkgconfig/dlc.pc

# The loader's cache matters only when the files go straight into the system.
REFRESH_LOADER = $(if $(DESTDIR)$(filter-out /usr /usr/local,$(PREFIX)),,ldconfig || true)

install: all
	install -D -m 755 $(BUILD)/dlc '$(DESTDIR)$(PREFIX)/bin/dlc'
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $(BUILD)/libdlc.a $(BUILD)/$(SHARED)
	cp -P $(BUILD)/$(SONAME) $(BUILD)/libdlc.so '$(DESTDIR)$(LIBDIR)'
	@sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|; s|@LIBRARIES@|$(LIBRARIES)|' \
		frontends/package/dlc.pc.in | install -v -D -m 644 /dev/stdin '$(DESTDIR)$(LIBDIR)/pkgconfig/dlc.pc'
	@for pair in $(COPIED); do install -v -D -m 644 $${pair%:*} '$(DESTDIR)$(PREFIX)'/$${pair#*:} || exit; done
	$(REFRESH_LOADER)

uninstall:
	rm -f '$(DESTDIR)$(PREFIX)/bin/dlc' $(foreach file,$(LIBRARY_FILES),'$(DESTDIR)$(LIBDIR)/$(file)') \
		$(foreach pair,$(COPIED),'$(DESTDIR)$(PREFIX)/$(lastword $(subst :, ,$(pair)))')
	@rmdir '$(DESTDIR)$(PREFIX)/share/dlc' 2>/dev/null || true
	$(REFRESH_LOADER)

deb:
	@.ci/packages build deb
	@rm -rf $(BUILD)/deb
	@$(SUBMAKE) -s install DESTDIR=$(BUILD)/deb PREFIX=/usr LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH) >/dev/null
	@frontends/package/deb.sh $(BUILD)/deb $(VERSION) $(BUILD) \
		$$(for name in xml2 microhttpd curl; do $(CC) -print-file-name=lib$$name.so; done)
