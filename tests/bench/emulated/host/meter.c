#include "meter.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static block_t *blocks;
static FILE *report;
static uint32_t function_address;
static uint32_t harness_end;
static bool in_call;
static uint64_t call_instructions;

void fail(const char *what, const char *why)
{
    (void)fprintf(stderr, "%s: %s\n", what, why);
    _Exit(100);
}

static const char *setting(const char *name)
{
    const char *value = getenv(name);
    if (!value) {
        fail(name, "is not set");
    }
    return value;
}

void meter_open(void)
{
    report = fopen(setting("METER_REPORT"), "w");
    if (!report) {
        fail("the report", "cannot be written");
    }
    function_address = (uint32_t)strtoul(setting("METER_FUNCTION"), NULL, 0);
    harness_end = (uint32_t)strtoul(setting("METER_HARNESS_END"), NULL, 0);
}

block_t *meter_add_block(size_t most_instructions)
{
    block_t *block = calloc(1, sizeof *block + most_instructions * sizeof *block->addresses);
    if (!block) {
        fail("the meter", "is out of memory");
    }
    block->next = blocks;
    blocks = block;
    return block;
}

void meter_enter(block_t *block)
{
    if (block->addresses[0] == function_address) {
        in_call = true;
    } else if (in_call && block->addresses[0] < harness_end) {
        (void)fprintf(report, "call %" PRIu64 "\n", call_instructions);
        call_instructions = 0;
        in_call = false;
    }
    if (in_call) {
        block->entries++;
        call_instructions += block->instructions;
    }
}

void meter_close(void)
{
    for (const block_t *block = blocks; block; block = block->next) {
        for (size_t index = 0; block->entries > 0 && index < block->instructions; index++) {
            (void)fprintf(report, "at %" PRIu32 " %" PRIu64 "\n", block->addresses[index],
                          block->entries);
        }
    }
    if (fclose(report) != 0) {
        fail("the report", "cannot be written");
    }
}
