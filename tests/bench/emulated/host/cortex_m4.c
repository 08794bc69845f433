/* cortex_m4 IMAGE: runs the image on Unicorn's Cortex-M4, metered, and serves its system calls. */
#include <elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <unicorn/unicorn.h>

#include "meter.h"

/* As guest/image.ld lays an image out; RAM follows the code. */
#define CODE_START 0x400000U
#define CODE_BYTES 0x80000U
#define MEMORY_BYTES 0x100000U

enum { SUPERVISOR_CALL = 2, CALL_READ = 3, CALL_WRITE = 4 };

static uint8_t memory[MEMORY_BYTES] __attribute__((aligned(4096)));

static void require(uc_err error)
{
    if (error != UC_ERR_OK) {
        fail("the emulator", uc_strerror(error));
    }
}

static uint8_t *guest_bytes(uint32_t address, uint32_t count)
{
    if (count > MEMORY_BYTES || address - CODE_START > MEMORY_BYTES - count) {
        fail("the program", "reaches outside its memory");
    }
    return &memory[address - CODE_START];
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
        for (uint32_t at = start; at < start + bytes; at += guest_bytes(at, 2)[1] >= 0xE8 ? 4 : 2) {
            block->addresses[block->instructions++] = at;
        }
    }
    meter_enter(block);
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
    uint8_t *buffer = guest_bytes(read_register(engine, UC_ARM_REG_R1), count);
    uint32_t done = (uint32_t)(call == CALL_READ ? fread(buffer, 1, count, stdin)
                                                 : fwrite(buffer, 1, count, stdout));
    require(uc_reg_write(engine, UC_ARM_REG_R0, &done));
}

static void read_at(FILE *file, size_t offset, void *buffer, size_t bytes)
{
    if (fseek(file, (long)offset, SEEK_SET) != 0 || fread(buffer, 1, bytes, file) != bytes) {
        fail("the image", "is cut short");
    }
}

/* Returns the entry point. */
static uint32_t load_image(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail(path, "cannot be read");
    }
    Elf32_Ehdr header;
    read_at(file, 0, &header, sizeof header);
    for (size_t index = 0; index < header.e_shnum; index++) {
        Elf32_Shdr section;
        read_at(file, header.e_shoff + index * sizeof section, &section, sizeof section);
        if ((section.sh_flags & SHF_ALLOC) && section.sh_type == SHT_PROGBITS) {
            read_at(file, section.sh_offset, guest_bytes(section.sh_addr, section.sh_size),
                    section.sh_size);
        }
    }
    (void)fclose(file);
    return header.e_entry;
}

int main(int count, char **arguments)
{
    if (count != 2) {
        fail("usage", "cortex_m4 IMAGE");
    }
    meter_open();
    uint32_t entry = load_image(arguments[1]);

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
    require(uc_emu_start(engine, entry, 0, 0, 0));
    fail("the program", "stopped without exiting");
}
