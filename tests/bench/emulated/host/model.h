/* A model of a processor's time. Each emulator is linked with one; docs/performance.md states them.
 */
#ifndef NP_BENCH_MODEL_H
#define NP_BENCH_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Where the caller's arrays are. One run times both cases. */
typedef enum { HEAP_INTERNAL, HEAP_IN_PSRAM, HEAP_COUNT } heap_t;

typedef struct {
    uint32_t address;
    uint64_t core_cycles; /* over the whole run, without waits for memory */

    /* From model_decode(). */
    uint8_t bytes;
    uint8_t cycles;
    bool is_branch;
    bool is_single_load;
    uint8_t reads[3]; /* registers, numbered from 1; 0 is none */
    uint8_t late_result;
    uint8_t late_cycles;
} instruction_t;

typedef struct block {
    struct block *next;
    uint64_t entries;
    size_t count;
    instruction_t instructions[];
} block_t;

void model_decode(instruction_t *instruction);
/* Empties the caches. */
void model_begin_call(void);
/* These two return the core's cycles, and add them to the instructions' own. */
uint32_t model_execute(block_t *block);
uint32_t model_jump(instruction_t *from);
void model_access(uint32_t address, bool is_store);

/* The meter's: the core waited for the line that holds `address`. */
void meter_wait(heap_t heap, uint32_t address, uint32_t cycles);

#endif
