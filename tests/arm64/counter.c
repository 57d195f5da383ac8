// A plugin for QEMU that counts the instructions which a program runs, and prints the sum as the program ends.
#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>

// Debian ships no header for QEMU's plugins. These are from version 1 of the interface, which is that of Debian 12's QEMU 7.2.
struct qemu_plugin_tb;
size_t qemu_plugin_tb_n_insns(const struct qemu_plugin_tb *block);
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*call)(uint64_t, struct qemu_plugin_tb *));
void qemu_plugin_register_vcpu_tb_exec_cb(struct qemu_plugin_tb *block, void (*call)(unsigned, void *), int flags, void *data);
void qemu_plugin_register_atexit_cb(uint64_t id, void (*call)(uint64_t, void *), void *data);
int qemu_plugin_version = 1;

static uint64_t instructions;

// Only the main thread counts, which is QEMU's processor 0.
static void count_block(unsigned processor, void *length)
{
    if (processor == 0) {
        instructions += (uintptr_t)length;
    }
}

static void watch_block(uint64_t id, struct qemu_plugin_tb *block)
{
    qemu_plugin_register_vcpu_tb_exec_cb(block, count_block, 0, (void *)qemu_plugin_tb_n_insns(block));
}

static void report(uint64_t id, void *data)
{
    printf("%" PRIu64 "\n", instructions);
    fflush(stdout);
}

int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv)
{
    qemu_plugin_register_vcpu_tb_trans_cb(id, watch_block);
    qemu_plugin_register_atexit_cb(id, report, NULL);
    return 0;
}
