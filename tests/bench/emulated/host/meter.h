/*
 * Counts the instructions in each call of one function, from the basic blocks that an emulator
 * enters, and has a model time them. An instruction that an IT block skips counts too, since the
 * core still issues it.
 *
 * The environment gives METER_REPORT and METER_IMAGE (paths), METER_FUNCTION and METER_HARNESS_END
 * (addresses), and METER_TIMED (0 or 1). The report has these lines:
 *
 *     call INSTRUCTIONS CYCLES CYCLES           for each call; the cycles are by heap_t
 *     at ADDRESS EXECUTIONS CORE_CYCLES         for each instruction
 *     wait HEAP ADDRESS LINES CYCLES            for each address that the core waited for
 */
#ifndef NP_BENCH_METER_H
#define NP_BENCH_METER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "model.h"

void meter_open(void);
/* Whether the emulator must report loads and stores, which slows it. */
bool meter_is_timed(void);
/* The caller fills in `count` and each instruction's address. */
block_t *meter_add_block(size_t most_instructions);
void meter_enter(block_t *block);
void meter_access(uint32_t address, bool is_store);
void meter_close(void);

#endif
