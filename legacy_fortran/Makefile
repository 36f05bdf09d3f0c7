# Contracting a*b+c into one instruction would change last digits, so it is switched off.
FFLAGS = -std=legacy -O2 -fdefault-real-8 -ffp-contract=off -ffpe-summary=none
BUILD ?= ../build

$(BUILD)/eifler77: $(wildcard *.f *.inc)
	mkdir -p "$(BUILD)"
	gfortran $(FFLAGS) -o "$@" *.f
