/* Out: a bit for each kernel that differs from the portable one. */
#include "kernel_trials.h"
#include "system.h"

int run_program(void)
{
    int32_t differing = try_kernels(40);
    write_output(&differing, sizeof differing);
    return 0;
}
