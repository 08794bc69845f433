/* Standard input and output for a benchmark program: stdio on the host, Linux calls elsewhere. */
#ifndef NP_BENCH_SYSTEM_H
#define NP_BENCH_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Each program defines this, and returns its exit code. */
int run_program(void);

/* False if the input ends first. */
bool read_input(void *buffer, size_t bytes);
void write_output(const void *buffer, size_t bytes);

/* The stack that the caller's callees use between these two calls; 0 on the host. */
void mark_stack(void);
uint32_t peak_stack_bytes(void);

#endif
