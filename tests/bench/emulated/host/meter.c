#include "meter.h"

#include <inttypes.h>

#include "image.h"
#include "settings.h"

typedef struct {
    uint64_t lines;
    uint64_t cycles;
} wait_t;

typedef struct {
    uint64_t instructions;
    uint64_t core_cycles;
    uint64_t wait_cycles[HEAP_COUNT];
} call_t;

static block_t *blocks;
static FILE *report;
static uint32_t function_address;
static uint32_t harness_end;
static bool is_timed;
static wait_t waits[HEAP_COUNT][MEMORY_BYTES];
static call_t call;
static instruction_t *latest; /* null between calls */

void meter_open(void)
{
    report = fopen(setting("METER_REPORT"), "w");
    if (!report) {
        fail("the report", "cannot be written");
    }
    function_address = number_setting("METER_FUNCTION");
    harness_end = number_setting("METER_HARNESS_END");
    is_timed = number_setting("METER_TIMED");
}

bool meter_is_timed(void)
{
    return is_timed;
}

block_t *meter_add_block(size_t most_instructions)
{
    block_t *block = calloc(1, sizeof *block + most_instructions * sizeof *block->instructions);
    if (!block) {
        fail("the meter", "is out of memory");
    }
    block->next = blocks;
    blocks = block;
    return block;
}

static void end_call(void)
{
    (void)fprintf(report, "call %" PRIu64 " %" PRIu64 " %" PRIu64 "\n", call.instructions,
                  call.core_cycles + call.wait_cycles[HEAP_INTERNAL],
                  call.core_cycles + call.wait_cycles[HEAP_IN_PSRAM]);
    call = (call_t){0};
    latest = NULL;
}

static void time_block(block_t *block)
{
    if (!latest) {
        model_begin_call();
    }
    for (size_t index = 0; block->entries == 0 && index < block->count; index++) {
        model_decode(&block->instructions[index]);
    }
    call.core_cycles += model_execute(block);
}

void meter_enter(block_t *block)
{
    const uint32_t start = block->instructions[0].address;
    if (!latest && start != function_address) {
        return;
    }
    if (is_timed && latest && start != latest->address + latest->bytes) {
        call.core_cycles += model_jump(latest);
    }
    if (start < harness_end) {
        end_call();
        return;
    }
    if (is_timed) {
        time_block(block);
    }
    block->entries++;
    call.instructions += block->count;
    latest = &block->instructions[block->count - 1];
}

void meter_access(uint32_t address, bool is_store)
{
    if (latest) {
        model_access(address, is_store);
    }
}

void meter_wait(heap_t heap, uint32_t address, uint32_t cycles)
{
    waits[heap][address - CODE_START].lines++;
    waits[heap][address - CODE_START].cycles += cycles;
    call.wait_cycles[heap] += cycles;
}

void meter_close(void)
{
    for (const block_t *block = blocks; block; block = block->next) {
        for (size_t index = 0; block->entries > 0 && index < block->count; index++) {
            const instruction_t *instruction = &block->instructions[index];
            (void)fprintf(report, "at %" PRIu32 " %" PRIu64 " %" PRIu64 "\n", instruction->address,
                          block->entries, instruction->core_cycles);
        }
    }
    for (int heap = 0; is_timed && heap < HEAP_COUNT; heap++) {
        for (uint32_t offset = 0; offset < MEMORY_BYTES; offset++) {
            const wait_t *wait = &waits[heap][offset];
            if (wait->lines > 0) {
                (void)fprintf(report, "wait %d %" PRIu32 " %" PRIu64 " %" PRIu64 "\n", heap,
                              CODE_START + offset, wait->lines, wait->cycles);
            }
        }
    }
    if (fclose(report) != 0) {
        fail("the report", "cannot be written");
    }
}
