/* cortex_m4 IMAGE: runs the image on Unicorn's Cortex-M4, metered, and serves its system calls. */
#include <unicorn/unicorn.h>

#include "image.h"
#include "meter.h"
#include "settings.h"

enum { SUPERVISOR_CALL = 2, CALL_READ = 3, CALL_WRITE = 4 };

static void require(uc_err error)
{
    if (error != UC_ERR_OK) {
        fail("the emulator", uc_strerror(error));
    }
}

static uint32_t read_register(uc_engine *engine, int name)
{
    uint32_t value = 0;
    require(uc_reg_read(engine, name, &value));
    return value;
}

static void on_block(uc_engine *engine, uint64_t address, uint32_t bytes, void *context)
{
    static block_t *known[CODE_BYTES];
    (void)engine;
    (void)context;
    uint32_t start = (uint32_t)address;
    block_t *block = known[start - CODE_START];
    if (!block) {
        block = known[start - CODE_START] = meter_add_block(bytes / 2);
        for (uint32_t at = start; at < start + bytes; at += image_bytes(at, 2)[1] >= 0xE8 ? 4 : 2) {
            block->instructions[block->count++].address = at;
        }
    }
    meter_enter(block);
}

static void on_load(uc_engine *engine, uc_mem_type type, uint64_t address, int bytes, int64_t value,
                    void *context)
{
    (void)engine;
    (void)type;
    (void)bytes;
    (void)value;
    (void)context;
    meter_access((uint32_t)address, false);
}

static void on_interrupt(uc_engine *engine, uint32_t interrupt, void *context)
{
    (void)context;
    if (interrupt != SUPERVISOR_CALL) {
        fail("the program", "faulted");
    }
    uint32_t call = read_register(engine, UC_ARM_REG_R7);
    if (call != CALL_READ && call != CALL_WRITE) {
        meter_close();
        exit((int)read_register(engine, UC_ARM_REG_R0));
    }
    uint32_t count = read_register(engine, UC_ARM_REG_R2);
    uint8_t *buffer = image_bytes(read_register(engine, UC_ARM_REG_R1), count);
    uint32_t done = (uint32_t)(call == CALL_READ ? fread(buffer, 1, count, stdin)
                                                 : fwrite(buffer, 1, count, stdout));
    require(uc_reg_write(engine, UC_ARM_REG_R0, &done));
}

int main(int count, char **arguments)
{
    if (count != 2) {
        fail("usage", "cortex_m4 IMAGE");
    }
    meter_open();
    uint32_t entry = image_load(arguments[1]);

    uint8_t *memory = image_bytes(CODE_START, MEMORY_BYTES);
    uc_engine *engine = NULL;
    uc_hook hook = 0;
    uint32_t stack_top = CODE_START + MEMORY_BYTES;
    require(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &engine));
    require(uc_ctl_set_cpu_model(engine, UC_CPU_ARM_CORTEX_M4));
    require(uc_mem_map_ptr(engine, CODE_START, CODE_BYTES, UC_PROT_READ | UC_PROT_EXEC, memory));
    require(uc_mem_map_ptr(engine, CODE_START + CODE_BYTES, MEMORY_BYTES - CODE_BYTES,
                           UC_PROT_READ | UC_PROT_WRITE, &memory[CODE_BYTES]));
    require(uc_reg_write(engine, UC_ARM_REG_SP, &stack_top));
    require(uc_hook_add(engine, &hook, UC_HOOK_BLOCK, (void *)on_block, NULL, 1, 0));
    require(uc_hook_add(engine, &hook, UC_HOOK_INTR, (void *)on_interrupt, NULL, 1, 0));
    if (meter_is_timed()) {
        require(uc_hook_add(engine, &hook, UC_HOOK_MEM_READ, (void *)on_load, NULL, CODE_START,
                            CODE_START + CODE_BYTES - 1));
    }
    require(uc_emu_start(engine, entry, 0, 0, 0));
    fail("the program", "stopped without exiting");
}
