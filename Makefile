BUILD ?= build
CFLAGS ?= -O2 -g
PACKAGES := z3 yaml-0.1 gmp raptor2 libxml-2.0 jansson libmicrohttpd
WARNINGS := -Wall -Wextra -Werror -Wstrict-prototypes -Wmissing-prototypes
FLAGS := -std=gnu11 -D_GNU_SOURCE -I. -pthread $(WARNINGS) \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(PACKAGES)))
LIBRARIES := -Wl,--as-needed $(shell pkg-config --libs $(PACKAGES)) -lm -pthread

PROGRAM_SOURCES := $(wildcard frontends/cli/*.c frontends/service/*.c)
LIBRARY_SOURCES := $(filter-out $(PROGRAM_SOURCES),$(shell find compiler backends runtime frontends -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

all: $(BUILD)/internal.a $(if $(wildcard frontends/cli/main.c),$(BUILD)/dlc)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) -MMD -c $< -o $@

$(BUILD)/internal.a: $(call objects,$(LIBRARY_SOURCES))
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/dlc: $(call objects,$(PROGRAM_SOURCES)) $(BUILD)/internal.a
	$(CC) $(CFLAGS) $^ $(LIBRARIES) -o $@

$(BUILD)/tests/%: $(BUILD)/obj/tests/unit/%.o $(BUILD)/internal.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $^ $(LIBRARIES) -lcmocka -o $@

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
.SECONDARY:
