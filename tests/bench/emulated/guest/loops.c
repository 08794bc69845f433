/* In: a function's address and its three arguments. It is called twice. */
#include "system.h"

typedef void loop_t(uint32_t, uint32_t, uint32_t);

__attribute__((aligned(32))) uint8_t heap[4096];

int run_program(void)
{
    struct {
        loop_t *loop;
        uint32_t arguments[3];
    } job;
    if (!read_input(&job, sizeof job)) {
        return 1;
    }
    job.loop(job.arguments[0], job.arguments[1], job.arguments[2]);
    job.loop(job.arguments[0], job.arguments[1], job.arguments[2]);
    return 0;
}
