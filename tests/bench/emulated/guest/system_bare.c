#include "system.h"

#define MARKED_WORDS 16384
#define STACK_MARK 0xA5C3E187U

#if defined(__arm__)
enum { CALL_READ = 3, CALL_WRITE = 4, CALL_EXIT = 1 };
#define CALL_REGISTER "r7"
#define RESULT_REGISTER "r0"
#define FIRST_REGISTER "r0"
#define SECOND_REGISTER "r1"
#define THIRD_REGISTER "r2"
#define CALL_INSTRUCTION "svc 0"
#define READ_STACK_POINTER "mov %0, sp"
#elif defined(__riscv)
enum { CALL_READ = 63, CALL_WRITE = 64, CALL_EXIT = 93 };
#define CALL_REGISTER "a7"
#define RESULT_REGISTER "a0"
#define FIRST_REGISTER "a0"
#define SECOND_REGISTER "a1"
#define THIRD_REGISTER "a2"
#define CALL_INSTRUCTION "ecall"
#define READ_STACK_POINTER "mv %0, sp"
#else
enum { CALL_READ = 12, CALL_WRITE = 13, CALL_EXIT = 118 };
#define CALL_REGISTER "a2"
#define RESULT_REGISTER "a2"
#define FIRST_REGISTER "a6"
#define SECOND_REGISTER "a3"
#define THIRD_REGISTER "a4"
#define CALL_INSTRUCTION "syscall"
#define READ_STACK_POINTER "mov %0, sp"
#endif

static volatile uint32_t *marked_top;

static int32_t system_call(int32_t call, int32_t first, const void *second, size_t third)
{
    register int32_t number __asm__(CALL_REGISTER) = call;
    register int32_t a __asm__(FIRST_REGISTER) = first;
    register const void *b __asm__(SECOND_REGISTER) = second;
    register size_t c __asm__(THIRD_REGISTER) = third;
    register int32_t result __asm__(RESULT_REGISTER);
    __asm__ volatile(CALL_INSTRUCTION
                     : "=r"(result)
                     : "r"(number), "r"(a), "r"(b), "r"(c)
                     : "memory");
    return result;
}

bool read_input(void *buffer, size_t bytes)
{
    for (size_t done = 0; done < bytes;) {
        int32_t count = system_call(CALL_READ, 0, (uint8_t *)buffer + done, bytes - done);
        if (count <= 0) {
            return false;
        }
        done += (size_t)count;
    }
    return true;
}

void write_output(const void *buffer, size_t bytes)
{
    system_call(CALL_WRITE, 1, buffer, bytes);
}

/* A leaf with no frame of its own, so the stack pointer that it reads is its caller's. */
void mark_stack(void)
{
    volatile uint32_t *top;
    __asm__ volatile(READ_STACK_POINTER : "=r"(top));
    marked_top = top;
    for (volatile uint32_t *word = top - MARKED_WORDS; word < top; word++) {
        *word = STACK_MARK;
    }
}

uint32_t peak_stack_bytes(void)
{
    volatile uint32_t *deepest = marked_top - MARKED_WORDS;
    while (deepest < marked_top && *deepest == STACK_MARK) {
        deepest++;
    }
    return (uint32_t)(marked_top - deepest) * sizeof *deepest;
}

void start_program(void)
{
    system_call(CALL_EXIT, run_program(), NULL, 0);
}
