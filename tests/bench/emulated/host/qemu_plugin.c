/* Connects the meter to QEMU. */
#include "image.h"
#include "meter.h"
#include "settings.h"

/* Debian ships no qemu-plugin.h, so this declares the few calls that the meter makes. */
struct qemu_plugin_tb;
struct qemu_plugin_insn;
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t plugin,
                                           void (*callback)(uint64_t, struct qemu_plugin_tb *));
void qemu_plugin_register_vcpu_tb_exec_cb(struct qemu_plugin_tb *block,
                                          void (*callback)(unsigned, void *), int register_use,
                                          void *context);
void qemu_plugin_register_vcpu_mem_cb(struct qemu_plugin_insn *instruction,
                                      void (*callback)(unsigned, uint32_t, uint64_t, void *),
                                      int register_use, int directions, void *context);
bool qemu_plugin_mem_is_store(uint32_t access);
void qemu_plugin_register_atexit_cb(uint64_t plugin, void (*callback)(uint64_t, void *),
                                    void *context);
size_t qemu_plugin_tb_n_insns(const struct qemu_plugin_tb *block);
struct qemu_plugin_insn *qemu_plugin_tb_get_insn(const struct qemu_plugin_tb *block, size_t index);
uint64_t qemu_plugin_insn_vaddr(const struct qemu_plugin_insn *instruction);

enum { LOADS_AND_STORES = 3 };

const int qemu_plugin_version = PLUGIN_INTERFACE_VERSION;

static void on_entry(unsigned core, void *block)
{
    (void)core;
    meter_enter(block);
}

static void on_access(unsigned core, uint32_t access, uint64_t address, void *context)
{
    (void)core;
    (void)context;
    meter_access((uint32_t)address, qemu_plugin_mem_is_store(access));
}

static void on_translation(uint64_t plugin, struct qemu_plugin_tb *translated)
{
    (void)plugin;
    size_t instructions = qemu_plugin_tb_n_insns(translated);
    block_t *block = meter_add_block(instructions);
    block->count = instructions;
    for (size_t index = 0; index < instructions; index++) {
        struct qemu_plugin_insn *instruction = qemu_plugin_tb_get_insn(translated, index);
        block->instructions[index].address = (uint32_t)qemu_plugin_insn_vaddr(instruction);
        if (meter_is_timed()) {
            qemu_plugin_register_vcpu_mem_cb(instruction, on_access, 0, LOADS_AND_STORES, NULL);
        }
    }
    qemu_plugin_register_vcpu_tb_exec_cb(translated, on_entry, 0, block);
}

static void on_end(uint64_t plugin, void *context)
{
    (void)plugin;
    (void)context;
    meter_close();
}

int qemu_plugin_install(uint64_t plugin, const void *emulator, int count, char **arguments)
{
    (void)emulator;
    (void)count;
    (void)arguments;
    meter_open();
    image_load(setting("METER_IMAGE"));
    qemu_plugin_register_vcpu_tb_trans_cb(plugin, on_translation);
    qemu_plugin_register_atexit_cb(plugin, on_end, NULL);
    return 0;
}
