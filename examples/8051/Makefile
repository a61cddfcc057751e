# `make` puts the program on the card, and `make test` runs the scenarios. It needs Debian's sdcc.
VLCM ?= vlcm

# --debug puts static functions in the map too.
SDCC_FLAGS = -mmcs51 --std-c11 --Werror --debug
# The vectors stay at 0, and all other code follows the signature. External RAM begins at 8000.
LAYOUT = -Wl-bGSINIT0=0x100 --xram-loc 0x8000 --xram-size 0x8000

card/T5L51.bin: build/timer.ihx
	cp build/timer.map card/T5L51.map
	makebin -p -s 65536 $< $@

# The file with main() comes first.
build/timer.ihx: build/timer.rel build/board.rel
	sdcc $(SDCC_FLAGS) $(LAYOUT) $^ -o $@

build/%.rel: %.c board.h t5l.h Makefile
	@mkdir -p build
	sdcc $(SDCC_FLAGS) -c $< -o $@

test: card/T5L51.bin
	$(VLCM) test .

clean:
	rm -rf build card/T5L51.bin card/T5L51.map

.PHONY: test clean
