/* The STM32 capture delivers every frame in order, or counts it as lost. */
#include <hal.h>

#include <climits>
#include <cstring>

#include "capture_ring.h"
#include "managed_call.h"

extern const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_NanoPitch_Stm32_Native;

namespace
{

const auto &capture = g_CLR_AssemblyNative_NanoPitch_Stm32_Native;
const Extern start(capture, 0);
const Extern stop(capture, 1);
const Extern read_bytes(capture, 2);
const Extern take_lost_frames(capture, 3);

uint32_t frames_sent;

uint32_t slot_value(uint32_t frame, uint32_t slot)
{
    return (2 * frame + slot + 1) * 2654435761U;
}

void restart(int rate_hz)
{
    start(rate_hz);
    frames_sent = 0;
}

/* Plays the circular DMA: half-words, the upper first, and an interrupt after each half. */
void send_frames(uint32_t count, bool interrupts_are_masked = false)
{
    const I2SConfig &config = *I2SD2.config;
    auto *memory = static_cast<uint16_t *>(config.rx_buffer);
    for (; count > 0; count--, frames_sent++) {
        for (size_t half = I2SD2.frame_position; half < I2SD2.frame_position + 4; half++) {
            uint32_t value = slot_value(frames_sent, static_cast<uint32_t>(half / 2));
            memory[I2SD2.dma_position++] = static_cast<uint16_t>(value >> (half % 2 == 0 ? 16 : 0));
        }
        I2SD2.dma_position %= 2 * config.size;
        if (I2SD2.dma_position % config.size == 0 && !interrupts_are_masked) {
            I2SD2.state = I2SD2.dma_position == 0 ? I2S_COMPLETE : I2S_ACTIVE;
            config.end_cb(&I2SD2);
            I2SD2.state = I2S_ACTIVE;
        }
    }
}

/* Reads to an odd offset, checks that the frames run on from `first`, and returns their count. */
uint32_t read_frames(uint32_t first, int most_bytes)
{
    ByteArray buffer(static_cast<size_t>(most_bytes) + 1);
    int bytes = read_bytes(&buffer, 1, most_bytes).value_or(-1);
    CHECK(bytes >= 0 && bytes <= most_bytes && bytes % 8 == 0);
    for (uint32_t slot = 0; slot < static_cast<uint32_t>(bytes) / 4; slot++) {
        uint32_t value = 0;
        memcpy(&value, &buffer[1 + 4 * slot], sizeof value);
        CHECK(value == slot_value(first + slot / 2, slot % 2));
    }
    return static_cast<uint32_t>(bytes) / 8;
}

void the_clock_is_exact_at_both_rates()
{
    for (int rate_hz : {8000, 16000}) {
        restart(rate_hz);
        int prescaler = I2SD2.config->i2spr;
        CHECK_NEAR(STM32_PLLI2S_R_CLKOUT / 64.0 / (2 * (prescaler & 0xFF) + (prescaler >> 8)),
                   rate_hz, 0);
    }
    CHECK(GPIOB[12] >> 8 == 5 && GPIOB[13] >> 8 == 5 && GPIOB[15] >> 8 == 5);
    CHECK(start.throws(CLR_E_OUT_OF_RANGE, 44100) && I2SD2.state == I2S_ACTIVE);
}

void every_start_begins_at_a_whole_frame()
{
    for (int starts = 0; starts < 4; starts++) {
        restart(8000);
        send_frames(40);
        CHECK(read_frames(0, 1000) == 40);
    }
}

void a_stall_of_60_ms_loses_nothing()
{
    restart(16000);
    send_frames(960);
    CHECK(take_lost_frames() == 0);
    CHECK(read_frames(0, 10000) == 960);
}

void every_frame_is_read_or_counted()
{
    restart(8000);
    uint32_t seed = 1;
    uint32_t next = 0;
    int overruns = 0;
    for (int step = 0; step < 3000; step++) {
        send_frames(random_bits(&seed) % (step % 50 == 0 ? 3000 : 200));
        next += read_frames(next, static_cast<int>(random_bits(&seed) % 2000));
        if (random_bits(&seed) % 3 == 0) {
            int lost = take_lost_frames().value_or(-1);
            next += static_cast<uint32_t>(lost);
            overruns += lost > 0 ? 1 : 0;
        }
    }
    next += static_cast<uint32_t>(take_lost_frames().value_or(-1));
    next += read_frames(next, 10000);
    CHECK_BETWEEN(frames_sent - next, 0, 39);
    CHECK(overruns > 10);
}

void a_missed_interrupt_is_a_loss()
{
    restart(8000);
    send_frames(40, true);
    send_frames(40);
    CHECK(read_frames(0, 1000) == 0);
    CHECK(take_lost_frames() == 80);
    send_frames(80);
    CHECK(read_frames(80, 1000) == 80);
}

void the_count_of_losses_never_turns_negative()
{
    static nanopitch::CaptureRing ring;
    ring.write(1, 2);
    for (int day = 0; day < 10; day++) {
        ring.lose(16000U * 86400U);
    }
    CHECK_BETWEEN(ring.take_lost_frames(), INT_MAX - 1024.0, INT_MAX);
}

void bad_arguments_throw_and_lose_nothing()
{
    restart(8000);
    send_frames(40);
    ByteArray buffer(16);
    CHECK(read_bytes.throws(CLR_E_NULL_REFERENCE, nullptr, 0, 0));
    const int spans[][2] = {{-1, 8}, {0, -8}, {9, 8}, {17, 0}, {8, INT_MAX}};
    for (const auto &span : spans) {
        CHECK(read_bytes.throws(CLR_E_OUT_OF_RANGE, &buffer, span[0], span[1]));
    }
    CHECK(read_frames(0, 1000) == 40);
}

void a_taken_dma_stream_throws()
{
    CHECK(!stop() && !stop());
    I2SD2.dma_is_taken = true;
    CHECK(start.throws(CLR_E_INVALID_OPERATION, 8000) && I2SD2.state == I2S_STOP);
}

} // namespace

int main()
{
    the_clock_is_exact_at_both_rates();
    every_start_begins_at_a_whole_frame();
    a_stall_of_60_ms_loses_nothing();
    every_frame_is_read_or_counted();
    a_missed_interrupt_is_a_loss();
    the_count_of_losses_never_turns_negative();
    bad_arguments_throw_and_lose_nothing();
    a_taken_dma_stream_throws();
}
