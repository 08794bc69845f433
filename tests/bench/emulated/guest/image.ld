/* The benchmark's own code stands apart, so that neither its instructions nor its size count. */
ENTRY(start_program)
SECTIONS
{
    . = 0x400000;
    .harness : { *harness-*.o(.literal .literal.* .text .text.* .rodata .rodata.* .srodata*) }
    harness_end = .;
    /* What an ESP32 has in internal RAM, and the C library's copies, which it has in ROM. */
    .internal_code : { *(.iram1*.literal) *(.iram1 .iram1.*) }
    .internal_data : { *(.dram1 .dram1.*) }
    .library : { *libc-*.o(.literal .literal.* .text .text.*) }
    . = ALIGN(32);
    flash_start = .;
    .flash : { *(.literal .literal.* .text .text.*) tables_start = .; *(.rodata .rodata.* .srodata*) }
    . = 0x480000;
    heap_start = .;
    .harness_ram : { *harness-*.o(.data .data.* .sdata* .bss .bss.* .sbss* COMMON) }
    .globals : { *(.data .data.* .sdata* .bss .bss.* .sbss* COMMON) }
    /DISCARD/ : { *(.ARM.exidx* .eh_frame) }
}
