/* A QEMU plugin that counts instructions exactly, on any processor, without disturbing the guest.
 *
 * Its one argument, folder=PATH, holds the file "watch" with addresses in hexadecimal, ascending. It writes "counts"
 * there, with these lines:
 *   m ADDRESS COUNT   a watched instruction is about to run, after COUNT others
 *   i ADDRESS COUNT   an instruction ran COUNT times; an address can come several times
 *   t 0 COUNT         the total, which ends the file
 *
 * Distributions do not ship QEMU's header, so the few functions used here, the same in every release, are declared.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct translation;
struct instruction;
typedef void on_execution(unsigned processor, void *data);

void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t plugin, void (*handler)(uint64_t, struct translation *));
void qemu_plugin_register_vcpu_tb_exec_cb(struct translation *, on_execution *, int registers, void *data);
void qemu_plugin_register_vcpu_insn_exec_cb(struct instruction *, on_execution *, int registers, void *data);
void qemu_plugin_register_atexit_cb(uint64_t plugin, void (*handler)(uint64_t, void *), void *data);
size_t qemu_plugin_tb_n_insns(const struct translation *);
struct instruction *qemu_plugin_tb_get_insn(const struct translation *, size_t index);
uint64_t qemu_plugin_insn_vaddr(const struct instruction *);

int qemu_plugin_version = PLUGIN_VERSION;

struct step {
    uint64_t address;
    size_t left; /* The instructions from this one to the end of its block. */
};

/* A run of instructions that QEMU translated together. It is counted when it is entered. */
struct block {
    struct block *next;
    uint64_t executions;
    size_t length;
    struct step steps[];
};

static struct block *blocks;
static uint64_t total;
static uint64_t *watched;
static size_t watched_count;
static FILE *counts;

static void *present(void *pointer)
{
    if (pointer == NULL) {
        perror("jino's instruction counter");
        _Exit(EXIT_FAILURE);
    }
    return pointer;
}

static void report(char kind, uint64_t address, uint64_t count)
{
    fprintf(counts, "%c %" PRIx64 " %" PRIu64 "\n", kind, address, count);
}

static void enter_block(unsigned processor, void *data)
{
    struct block *block = data;
    (void)processor;
    block->executions++;
    total += block->length;
}

static void reach_watched(unsigned processor, void *data)
{
    const struct step *step = data;
    (void)processor;
    report('m', step->address, total - step->left);
}

static int compare_addresses(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void translate(uint64_t plugin, struct translation *translation)
{
    size_t length = qemu_plugin_tb_n_insns(translation);
    struct block *block = present(calloc(1, sizeof *block + length * sizeof block->steps[0]));
    (void)plugin;
    block->length = length;
    block->next = blocks;
    blocks = block;
    qemu_plugin_register_vcpu_tb_exec_cb(translation, enter_block, 0, block);
    for (size_t index = 0; index < length; index++) {
        struct instruction *instruction = qemu_plugin_tb_get_insn(translation, index);
        struct step *step = &block->steps[index];
        step->address = qemu_plugin_insn_vaddr(instruction);
        step->left = length - index;
        if (watched_count > 0 && bsearch(&step->address, watched, watched_count, sizeof *watched, compare_addresses)) {
            qemu_plugin_register_vcpu_insn_exec_cb(instruction, reach_watched, 0, step);
        }
    }
}

static void finish(uint64_t plugin, void *data)
{
    (void)plugin;
    (void)data;
    for (const struct block *block = blocks; block != NULL; block = block->next) {
        for (size_t index = 0; index < block->length && block->executions > 0; index++) {
            report('i', block->steps[index].address, block->executions);
        }
    }
    report('t', 0, total);
    fflush(counts);
}

static FILE *open_in(const char *folder, const char *name, const char *mode)
{
    size_t size = strlen(folder) + strlen(name) + 2;
    char *path = present(malloc(size));
    snprintf(path, size, "%s/%s", folder, name);
    FILE *file = present(fopen(path, mode));
    free(path);
    return file;
}

int qemu_plugin_install(uint64_t plugin, const void *info, int argc, char **argv)
{
    static const char key[] = "folder=";
    (void)info;
    if (argc != 1 || strncmp(argv[0], key, strlen(key)) != 0) {
        return -1;
    }
    const char *folder = argv[0] + strlen(key);
    FILE *watch = open_in(folder, "watch", "r");
    for (uint64_t address; fscanf(watch, "%" SCNx64, &address) == 1;) {
        watched = present(realloc(watched, (watched_count + 1) * sizeof *watched));
        watched[watched_count++] = address;
    }
    fclose(watch);
    counts = open_in(folder, "counts", "w");
    qemu_plugin_register_vcpu_tb_trans_cb(plugin, translate);
    qemu_plugin_register_atexit_cb(plugin, finish, NULL);
    return 0;
}
