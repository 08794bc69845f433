/* The benchmark's own code stands apart, so that neither its instructions nor its size count. */
ENTRY(start_program)
SECTIONS
{
    . = 0x400000;
    .harness : { *harness-*.o(.literal .literal.* .text .text.* .rodata .rodata.* .srodata*) }
    harness_end = .;
    . = ALIGN(16);
    .flash : { *(.literal .literal.* .text .text.*) *(.rodata .rodata.* .srodata*) }
    . = 0x480000;
    .harness_ram : { *harness-*.o(.data .data.* .sdata* .bss .bss.* .sbss* COMMON) }
    .globals : { *(.data .data.* .sdata* .bss .bss.* .sbss* COMMON) }
    /DISCARD/ : { *(.ARM.exidx* .eh_frame) }
}
