/* An STM32F4 at 168 MHz: the Cortex-M4's cycles, and its flash behind two caches and a prefetch. */
#include <string.h>

#include "image.h"
#include "model.h"

enum {
    REFILL_CYCLES = 2, /* after a taken branch */
    DIVISION_CYCLES = 7,
    WAIT_STATES = 5,
    LINE_BYTES = 16,
    CODE_LINES = 64,
    DATA_LINES = 8,
};

/* Each cache lists its lines, the latest first. */
static struct {
    uint32_t code_lines[CODE_LINES];
    uint32_t data_lines[DATA_LINES];
    uint32_t cycles_in_line; /* which the prefetch of the next line has had */
    bool after_load;
} core;

static uint32_t halfword_at(uint32_t address)
{
    const uint8_t *bytes = image_bytes(address, 2);
    return bytes[0] | (uint32_t)bytes[1] << 8;
}

static uint8_t transfer_cycles(uint32_t register_list)
{
    return (uint8_t)(1 + __builtin_popcount(register_list));
}

static void decode_narrow(instruction_t *instruction, uint32_t code)
{
    const bool loads_literal = (code & 0xF800) == 0x4800;
    const bool loads_by_register = code >= 0x5600 && code < 0x6000;
    const bool loads_by_offset = code >= 0x6000 && code < 0xA000 && (code & 0x0800);
    instruction->is_single_load = loads_literal || loads_by_register || loads_by_offset;
    if ((code & 0xF600) == 0xB400) { /* push, pop */
        instruction->cycles = transfer_cycles(code & 0x1FF);
    } else if ((code & 0xF000) == 0xC000) { /* ldm, stm */
        instruction->cycles = transfer_cycles(code & 0xFF);
    }
}

static void decode_wide(instruction_t *instruction, uint32_t first, uint32_t second)
{
    instruction->is_single_load = (first & 0xFE10) == 0xF810;
    if ((first & 0xFE40) == 0xE800) { /* ldm, stm */
        instruction->cycles = transfer_cycles(second);
    } else if ((first & 0xFE40) == 0xE840) { /* ldrd, strd; the rare tbb is taken for one */
        instruction->cycles = transfer_cycles(0x3);
    } else if ((first & 0xFFD0) == 0xFB90) { /* sdiv, udiv */
        instruction->cycles = DIVISION_CYCLES;
    }
}

void model_decode(instruction_t *instruction)
{
    const uint32_t first = halfword_at(instruction->address);
    instruction->cycles = 1;
    instruction->bytes = first >= 0xE800 ? 4 : 2;
    if (instruction->bytes == 2) {
        decode_narrow(instruction, first);
    } else {
        decode_wide(instruction, first, halfword_at(instruction->address + 2));
    }
}

void model_begin_call(void)
{
    memset(&core, 0, sizeof core);
}

/* Makes `line` the latest, and says whether the cache held it. */
static bool touch(uint32_t *lines, size_t count, uint32_t line)
{
    uint32_t carried = line;
    for (size_t index = 0; index < count; index++) {
        const uint32_t held = lines[index];
        lines[index] = carried;
        if (held == line) {
            return true;
        }
        carried = held;
    }
    return false;
}

static void wait_for(uint32_t address, uint32_t cycles)
{
    for (heap_t heap = 0; heap < HEAP_COUNT; heap++) {
        meter_wait(heap, address, cycles);
    }
}

/* The next line is read, in 1 + WAIT_STATES cycles, while this one runs. */
static void fetch(uint32_t address)
{
    const uint32_t line = address / LINE_BYTES;
    const uint32_t previous = core.code_lines[0];
    if (line == previous) {
        return;
    }
    const uint32_t head_start = line == previous + 1 ? core.cycles_in_line : 1;
    if (!touch(core.code_lines, CODE_LINES, line) && head_start <= WAIT_STATES) {
        wait_for(address, 1 + WAIT_STATES - head_start);
    }
    core.cycles_in_line = 0;
}

uint32_t model_execute(block_t *block)
{
    uint32_t total = 0;
    for (size_t index = 0; index < block->count; index++) {
        instruction_t *instruction = &block->instructions[index];
        fetch(instruction->address);
        fetch(instruction->address + instruction->bytes - 1);
        const uint32_t cycles =
            instruction->cycles + (instruction->is_single_load && !core.after_load);
        core.after_load = instruction->is_single_load;
        core.cycles_in_line += cycles;
        instruction->core_cycles += cycles;
        total += cycles;
    }
    return total;
}

uint32_t model_jump(instruction_t *from)
{
    core.after_load = false;
    from->core_cycles += REFILL_CYCLES;
    return REFILL_CYCLES;
}

void model_access(uint32_t address, bool is_store)
{
    const bool in_flash = address - CODE_START < CODE_BYTES;
    if (in_flash && !is_store && !touch(core.data_lines, DATA_LINES, address / LINE_BYTES)) {
        wait_for(address, WAIT_STATES);
    }
}
