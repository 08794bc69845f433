/* Loops that known_loops.py times by hand. Only the first runs from flash, and it fits one line. */
    .macro function name
    .p2align 5
    .global \name
\name:
    entry a1, 32
    .endm

    .text

/* (rounds) */
function count_down
1:  addi a2, a2, -1
    bnez a2, 1b
    retw

    .section .iram1.loops, "ax"

/* (rounds, address) */
function load_and_use
    loop a2, 1f
    l32i a4, a3, 0
    add a5, a2, a4
    l16si a4, a3, 0
    addi a6, a6, 1
    srai a5, a4, 1
1:  retw

/* (rounds) */
function multiply_and_divide
    loop a2, 1f
    mull a4, a2, a2
    slli a5, a4, 1
    quos a6, a5, a2
1:  retw

/* (rounds, address) */
function multiply_add
    loop a2, 1f
    mula.dd.ll.ldinc m3, a3, m0, m2
    mula.dd.hh.ldinc m0, a3, m0, m2
    mula.dd.ll.ldinc m2, a3, m1, m3
    mula.dd.hh.ldinc m1, a3, m1, m3
1:  retw

/* (passes, address, lines) */
    .macro sweep name, access
function \name
1:  or a5, a3, a3
    loop a4, 2f
    \access a6, a5, 0
    addi a5, a5, 32
2:  addi a2, a2, -1
    bnez a2, 1b
    retw
    .endm

sweep read_lines, l32i
sweep write_lines, s32i

    .section .dram1.loops, "a"
    .p2align 5
    .global internal_table
internal_table:
    .space 4096

    .section .rodata
    .p2align 5
    .global table
table:
    .space 49152
