/* Prints C tables from functions of the index. */
#ifndef NP_TABLE_WRITER_H
#define NP_TABLE_WRITER_H

#include <math.h>
#include <stdio.h>

#define PI 3.14159265358979323846

typedef long long (*table_entry_t)(int index, int count);

static inline long long to_q15(double value)
{
    return llround(fmax(fmin(value * 32768, 32767), -32767));
}

static inline long long to_pair(long long low, long long high)
{
    return (low & 0xFFFF) | (high & 0xFFFF) << 16;
}

static inline void write_table(const char *type, const char *name, int count, table_entry_t entry)
{
    printf("\n%s %s[%d] = {", type, name, count);
    int column = 100;
    for (int index = 0; index < count; index++) {
        if (column > 86) {
            printf("\n   ");
            column = 3;
        }
        column += printf(" %lld,", entry(index, count));
    }
    printf("\n};\n");
}

/* For one that every hop of a fused method reads; see placement.h. */
static inline void write_hot_table(const char *type, const char *name, int count,
                                   table_entry_t entry)
{
    printf("\nNP_HOT_TABLE(%s)", name);
    write_table(type, name, count, entry);
}

#endif
