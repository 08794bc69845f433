/* In: frames of 512 samples. Out: their spectra. */
#include "kernels/kernels.h"
#include "system.h"

#define SIZE 512

int run_program(void)
{
    static np_pair_t frame[SIZE / 2];
    static np_pair_t spectrum[SIZE / 2 + 1];
    while (read_input(frame, sizeof frame)) {
        np_real_fft(frame, spectrum);
        write_output(spectrum, sizeof spectrum);
    }
    return 0;
}
