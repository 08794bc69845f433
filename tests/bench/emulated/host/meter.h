/*
 * Counts the instructions in each call of one function, from the basic blocks that an emulator
 * enters. An instruction that an IT block skips counts too, since the core still issues it.
 *
 * The environment gives METER_REPORT (a path), METER_FUNCTION and METER_HARNESS_END (addresses).
 * The report has a line `call COUNT` for each call, then `at ADDRESS EXECUTIONS` for the profile.
 */
#ifndef NP_BENCH_METER_H
#define NP_BENCH_METER_H

#include <stddef.h>
#include <stdint.h>

typedef struct block {
    struct block *next;
    uint64_t entries;
    size_t instructions;
    uint32_t addresses[];
} block_t;

void meter_open(void);
/* The caller fills in `instructions` and `addresses`. */
block_t *meter_add_block(size_t most_instructions);
void meter_enter(block_t *block);
void meter_close(void);

__attribute__((noreturn)) void fail(const char *what, const char *why);

#endif
