#include "system.h"

#include <stdio.h>

bool read_input(void *buffer, size_t bytes)
{
    return fread(buffer, 1, bytes, stdin) == bytes;
}

void write_output(const void *buffer, size_t bytes)
{
    (void)fwrite(buffer, 1, bytes, stdout);
}

void mark_stack(void)
{
}

uint32_t peak_stack_bytes(void)
{
    return 0;
}

int main(void)
{
    return run_program();
}
