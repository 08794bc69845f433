/* Starts app_main as ESP-IDF does, in a task with a small stack, and measures every task's stack.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

#include "freertos/FreeRTOS.h"

enum { MAIN_TASK_STACK_BYTES = 3584, ROOM_BYTES = 1 << 16, UNTOUCHED = 0xA5 };

void app_main(void);

static void (*starting_task)(void *);
static void *starting_argument;

static void enter_task(void)
{
    starting_task(starting_argument);
}

int xTaskCreate(void (*task)(void *), const char *name, uint32_t stack_bytes, void *argument,
                unsigned priority, void *handle)
{
    (void)priority;
    (void)handle;
    ucontext_t *contexts = malloc(2 * sizeof *contexts);
    unsigned char *stack = malloc(ROOM_BYTES);
    if (contexts == NULL || stack == NULL || getcontext(&contexts[1]) != 0) {
        abort();
    }
    memset(stack, UNTOUCHED, ROOM_BYTES);
    contexts[1].uc_stack.ss_sp = stack;
    contexts[1].uc_stack.ss_size = ROOM_BYTES;
    contexts[1].uc_link = &contexts[0];
    starting_task = task;
    starting_argument = argument;
    makecontext(&contexts[1], enter_task, 0);
    swapcontext(&contexts[0], &contexts[1]);

    uint32_t used_bytes = ROOM_BYTES;
    while (stack[ROOM_BYTES - used_bytes] == UNTOUCHED) {
        used_bytes--;
    }
    if (used_bytes > stack_bytes) {
        printf("The task %s took %u bytes of a stack of %u.\n", name, used_bytes, stack_bytes);
        abort();
    }
    free(stack);
    free(contexts);
    return pdPASS;
}

void vTaskDelete(void *handle)
{
    (void)handle;
}

static void main_task(void *unused)
{
    (void)unused;
    app_main();
}

int main(void)
{
    /* An abort must not lose what was printed. */
    if (setvbuf(stdout, NULL, _IOLBF, BUFSIZ) != 0) {
        return EXIT_FAILURE;
    }
    xTaskCreate(main_task, "main", MAIN_TASK_STACK_BYTES, NULL, 1, NULL);
    return EXIT_SUCCESS;
}
