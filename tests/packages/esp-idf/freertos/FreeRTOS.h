/* Stands in for the little of FreeRTOS that the example uses. */
#ifndef STAND_IN_FREERTOS_H
#define STAND_IN_FREERTOS_H

#include <stdint.h>

enum { pdPASS = 1 };

/* Runs the task to its end, and exits if it took more stack than it asked for. */
int xTaskCreate(void (*task)(void *), const char *name, uint32_t stack_bytes, void *argument,
                unsigned priority, void *handle);
void vTaskDelete(void *handle);

#endif
