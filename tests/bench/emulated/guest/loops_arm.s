/* Loops that known_loops.py times by hand. Each but the last three fills at most one line of flash. */
    .syntax unified
    .thumb

    .macro function name
    .balign 16
    .global \name
    .thumb_func
\name:
    .endm

/* (rounds) */
function count_down
1:  subs r0, #1
    bne 1b
    bx lr

/* (rounds, address) */
function loads
1:  ldr r2, [r1]
    ldr.w r3, [r1, #4]
    str r2, [r1]
    ldrb r2, [r1]
    subs r0, #1
    bne 1b
    bx lr

/* (divisor, address) */
function transfers
    push {r4, r5, lr}
    ldm r1, {r2-r5, ip}
    ldrd r2, r3, [r1]
    sdiv r2, r3, r0
    pop {r4, r5, pc}

/* (passes, address, lines) */
function sweep
1:  lsls r3, r2, #4
2:  subs r3, #16
    ldr ip, [r1, r3]
    bne 2b
    subs r0, #1
    bne 1b
    bx lr

/* (passes) */
    .macro lines name, count, width, per_line
function \name
1:  .rept \count * \per_line
    nop.\width
    .endr
    subs r0, #1
    bne.w 1b
    bx lr
    .endm

lines narrow_70_lines, 70, n, 8
lines wide_63_lines, 63, w, 4
lines wide_64_lines, 64, w, 4

    .section .rodata
    .balign 16
    .global table
table:
    .space 256
