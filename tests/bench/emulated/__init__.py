"""The parts of tests/bench/mcu: cross-builds the C module and measures it on emulated cores."""
