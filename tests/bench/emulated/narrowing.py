"""Gives Xtensa instructions their two-byte forms, as Espressif's assembler does by itself and LLVM's does not.

Every byte of code is a wait for the ESP32's flash, so the model must see the size that a board would.
"""

import re

REGISTER = r"a\d+"
WORD_OFFSET = "|".join(map(str, range(0, 64, 4)))
SMALL_ADDEND = "|".join(map(str, (-1, *range(1, 16))))
SMALL_CONSTANT = "|".join(map(str, range(-32, 96)))

FORMS = (
    (rf"([ls]32i)\s+({REGISTER}, {REGISTER}, (?:{WORD_OFFSET}))", r"\1.n \2"),
    (rf"add\s+({REGISTER}, {REGISTER}, {REGISTER})", r"add.n \1"),
    (rf"addi\s+({REGISTER}, {REGISTER}, (?:{SMALL_ADDEND}))", r"addi.n \1"),
    (rf"movi\s+({REGISTER}, (?:{SMALL_CONSTANT}))", r"movi.n \1"),
    (rf"or\s+({REGISTER}), ({REGISTER}), \2", r"mov.n \1, \2"),
)


def narrowed(assembly: str) -> str:
    for wide, narrow in FORMS:
        assembly = re.sub(rf"(?<=\t){wide}(?=[ \t]*(?:#|$))", narrow, assembly, flags=re.MULTILINE)
    return assembly
