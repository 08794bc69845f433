/* An ESP32 at 240 MHz: the LX6's pipeline, and the one cache that serial flash and PSRAM share. */
#include <string.h>

#include "image.h"
#include "model.h"
#include "settings.h"

/* The pipeline has seven stages. A late result holds up only an instruction that reads it. */
enum {
    REFILL_CYCLES = 3, /* after a taken branch, a call or a return */
    LOAD_LATE_CYCLES = 2,
    PRODUCT_LATE_CYCLES = 1,
    DIVISION_CYCLES = 13,
};

enum {
    LINE_BYTES = 32,
    SETS = 512, /* of two lines: 32 KB */
};

/* Registers as instruction_t numbers them. */
enum { A0 = 1, M0 = A0 + 16, REGISTER_COUNT = M0 + 4 };

typedef struct {
    uint32_t number;
    bool is_dirty;
} line_t;

static struct {
    line_t caches[HEAP_COUNT][SETS][2]; /* the latest line of a set first */
    uint64_t ready_cycle[REGISTER_COUNT];
    uint64_t cycle;
    uint32_t flash_start; /* below it lies what is in internal RAM or ROM */
    uint32_t tables_start;
    uint32_t tables_shift_lines;
    uint32_t heap_shift_lines;
    uint32_t flash_line_cycles;
    uint32_t psram_line_cycles;
} core;

/* An instruction's fields, by the names in Xtensa's manual. */
typedef struct {
    uint8_t op0, t, s, r, op1, op2;
} fields_t;

static void reads(instruction_t *instruction, bool s, bool t, fields_t fields)
{
    instruction->reads[0] = s ? A0 + fields.s : 0;
    instruction->reads[1] = t ? A0 + fields.t : 0;
}

static void finishes_late(instruction_t *instruction, int result, int cycles)
{
    instruction->late_result = (uint8_t)result;
    instruction->late_cycles = (uint8_t)cycles;
}

static bool is_among(uint32_t set, uint8_t value)
{
    return set >> value & 1;
}

/* Arithmetic, shifts, moves of special registers, and jumps through a register. */
static void decode_registers(instruction_t *instruction, fields_t fields)
{
    /* By op1, a bit for each op2. */
    static const uint16_t read_s[16] = {0xFF1F, 0x3503, 0xFF00, 0x0FFC};
    static const uint16_t read_t[16] = {0xFF4E, 0x3B5C, 0xFF00, 0x0FF2, 0xFFFF, 0xFFFF};
    static const uint16_t multiply[16] = {0, 0x3000, 0x0D00};
    enum { ACCLO = 1 }; /* and ACCHI, by the field r */

    reads(instruction, is_among(read_s[fields.op1], fields.op2),
          is_among(read_t[fields.op1], fields.op2), fields);
    instruction->is_branch = fields.op1 == 0 && fields.op2 == 0 && fields.r == 0;
    if (is_among(multiply[fields.op1], fields.op2)) {
        finishes_late(instruction, A0 + fields.r, PRODUCT_LATE_CYCLES);
    } else if (fields.op1 == 2 && fields.op2 >= 12) {
        instruction->cycles = DIVISION_CYCLES;
    } else if (fields.op1 == 3 && fields.op2 == 0 && fields.r == ACCLO) { /* rsr */
        finishes_late(instruction, A0 + fields.t, PRODUCT_LATE_CYCLES);
    }
}

static void decode_mac16(instruction_t *instruction, fields_t fields)
{
    /* A bit for each op2. */
    enum { LOADS = 0x333, READS_S = 0x3BB, READS_T = 0x0F0, READS_MX = 0x077, READS_MY = 0x00F };

    reads(instruction, is_among(READS_S, fields.op2), is_among(READS_T, fields.op2), fields);
    if (is_among(READS_MY, fields.op2)) {
        instruction->reads[1] = M0 + 2 + (fields.t >> 2 & 1);
    }
    if (is_among(READS_MX, fields.op2)) {
        instruction->reads[2] = M0 + (fields.r >> 2 & 1);
    }
    if (is_among(LOADS, fields.op2)) {
        finishes_late(instruction, M0 + (fields.r & 3), LOAD_LATE_CYCLES);
    }
}

static void decode_with_offset(instruction_t *instruction, fields_t fields)
{
    /* A bit for each r. */
    enum { LOADS = 0x0A07, STORES = 0x0070, MOVI = 10 };

    reads(instruction, fields.r != MOVI, is_among(STORES, fields.r), fields);
    if (is_among(LOADS, fields.r)) {
        finishes_late(instruction, A0 + fields.t, LOAD_LATE_CYCLES);
    }
}

void model_decode(instruction_t *instruction)
{
    enum { QRST, L32R, LSAI, MAC16 = 4, CALLN, SI, B, L32I_N, S32I_N, ADD_N, ADDI_N, ST2, ST3 };
    enum { TESTS_A_FIXED_BIT = 0xC0C0 }; /* a bit for each r */

    const uint8_t *code = image_bytes(instruction->address, 3);
    const fields_t fields = {code[0] & 15, code[0] >> 4, code[1] & 15,
                             code[1] >> 4, code[2] & 15, code[2] >> 4};
    instruction->bytes = fields.op0 >= L32I_N ? 2 : 3;
    instruction->cycles = 1;
    switch (fields.op0) {
    case QRST:
        decode_registers(instruction, fields);
        break;
    case LSAI:
        decode_with_offset(instruction, fields);
        break;
    case MAC16:
        decode_mac16(instruction, fields);
        break;
    case L32R:
    case L32I_N:
        reads(instruction, fields.op0 == L32I_N, false, fields);
        finishes_late(instruction, A0 + fields.t, LOAD_LATE_CYCLES);
        break;
    case CALLN:
    case SI: /* j, and branches on one register */
        reads(instruction, fields.op0 == SI && (fields.t & 3) != 0, false, fields);
        instruction->is_branch = true;
        break;
    case B:
        reads(instruction, true, !is_among(TESTS_A_FIXED_BIT, fields.r), fields);
        instruction->is_branch = true;
        break;
    case ST2: /* movi.n, or a branch */
        instruction->is_branch = fields.t >= 8;
        reads(instruction, instruction->is_branch, false, fields);
        break;
    case ST3: /* mov.n, or a return */
        instruction->is_branch = fields.r != 0 && fields.t <= 1;
        reads(instruction, fields.r == 0, false, fields);
        break;
    default:
        reads(instruction, true, fields.op0 != ADDI_N, fields);
        break;
    }
}

/*
 * On a board, code, tables and heap lie apart, and it is chance which of their lines share a set.
 * Each call tries another arrangement, by strides that spread evenly over the sets.
 */
void model_begin_call(void)
{
    static uint32_t calls;
    calls++;
    memset(&core, 0, sizeof core);
    core.tables_shift_lines = calls * 387 % SETS;
    core.heap_shift_lines = calls * 291 % SETS;
    core.tables_start = number_setting("METER_TABLES_START");
    core.flash_start = number_setting("METER_FLASH_START");
    core.flash_line_cycles = number_setting("METER_FLASH_LINE_CYCLES");
    core.psram_line_cycles = number_setting("METER_PSRAM_LINE_CYCLES");
}

/* A line that is written must go back to PSRAM sooner or later, and pays for that at once. */
static void touch(heap_t heap, uint32_t address, uint32_t shift_lines, uint32_t line_cycles,
                  bool is_store)
{
    const uint32_t number = address / LINE_BYTES;
    line_t *set = core.caches[heap][(number + shift_lines) % SETS];
    if (set[0].number != number) {
        const line_t other = set[1];
        set[1] = set[0];
        set[0] = other;
        if (other.number != number) {
            set[0] = (line_t){number, false};
            meter_wait(heap, address, line_cycles);
        }
    }
    if (is_store && !set[0].is_dirty) {
        set[0].is_dirty = true;
        meter_wait(heap, address, line_cycles);
    }
}

/* The stack lies outside the image, and is internal. */
void model_access(uint32_t address, bool is_store)
{
    if (address >= core.flash_start && address < CODE_START + CODE_BYTES) {
        const uint32_t shift_lines = address < core.tables_start ? 0 : core.tables_shift_lines;
        touch(HEAP_INTERNAL, address, shift_lines, core.flash_line_cycles, false);
        touch(HEAP_IN_PSRAM, address, shift_lines, core.flash_line_cycles, false);
    } else if (address >= CODE_START + CODE_BYTES && address < CODE_START + MEMORY_BYTES) {
        touch(HEAP_IN_PSRAM, address, core.heap_shift_lines, core.psram_line_cycles, is_store);
    }
}

uint32_t model_execute(block_t *block)
{
    const instruction_t *last = &block->instructions[block->count - 1];
    for (uint32_t address = block->instructions[0].address; address < last->address + last->bytes;
         address = (address / LINE_BYTES + 1) * LINE_BYTES) {
        model_access(address, false);
    }

    const uint64_t first_cycle = core.cycle;
    uint64_t cycle = first_cycle;
    for (instruction_t *instruction = block->instructions; instruction <= last; instruction++) {
        uint64_t start = cycle;
        for (size_t index = 0; index < sizeof instruction->reads; index++) {
            const uint64_t ready = core.ready_cycle[instruction->reads[index]];
            start = ready > start ? ready : start;
        }
        instruction->core_cycles += start + instruction->cycles - cycle;
        cycle = start + instruction->cycles;
        if (instruction->late_result) {
            core.ready_cycle[instruction->late_result] = cycle + instruction->late_cycles;
        }
    }
    core.cycle = cycle;
    return (uint32_t)(cycle - first_cycle);
}

/* A jump from any other instruction is the end of a zero-overhead loop. */
uint32_t model_jump(instruction_t *from)
{
    const uint32_t cycles = from->is_branch ? REFILL_CYCLES : 0;
    from->core_cycles += cycles;
    core.cycle += cycles;
    return cycles;
}
