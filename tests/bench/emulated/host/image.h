/* The program under test, in memory as guest/image.ld lays it out. */
#ifndef NP_BENCH_IMAGE_H
#define NP_BENCH_IMAGE_H

#include <stdint.h>

/* RAM follows the code. */
#define CODE_START 0x400000U
#define CODE_BYTES 0x80000U
#define MEMORY_BYTES 0x100000U

/* Returns the entry point. */
uint32_t image_load(const char *path);
uint8_t *image_bytes(uint32_t address, uint32_t count);

#endif
