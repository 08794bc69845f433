#include "image.h"

#include <elf.h>
#include <stdio.h>

#include "settings.h"

static uint8_t memory[MEMORY_BYTES] __attribute__((aligned(4096)));

uint8_t *image_bytes(uint32_t address, uint32_t count)
{
    if (count > MEMORY_BYTES || address - CODE_START > MEMORY_BYTES - count) {
        fail("the program", "reaches outside its memory");
    }
    return &memory[address - CODE_START];
}

static void read_at(FILE *file, size_t offset, void *buffer, size_t bytes)
{
    if (fseek(file, (long)offset, SEEK_SET) != 0 || fread(buffer, 1, bytes, file) != bytes) {
        fail("the image", "is cut short");
    }
}

uint32_t image_load(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail(path, "cannot be read");
    }
    Elf32_Ehdr header;
    read_at(file, 0, &header, sizeof header);
    for (size_t index = 0; index < header.e_shnum; index++) {
        Elf32_Shdr section;
        read_at(file, header.e_shoff + index * sizeof section, &section, sizeof section);
        if ((section.sh_flags & SHF_ALLOC) && section.sh_type == SHT_PROGBITS) {
            read_at(file, section.sh_offset, image_bytes(section.sh_addr, section.sh_size),
                    section.sh_size);
        }
    }
    (void)fclose(file);
    return header.e_entry;
}
