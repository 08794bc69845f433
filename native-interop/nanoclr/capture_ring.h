/* Carries stereo sample frames from a DMA interrupt to one thread on the same core. */
#ifndef NP_NANOCLR_CAPTURE_RING_H
#define NP_NANOCLR_CAPTURE_RING_H

#include <stdint.h>
#include <string.h>

namespace nanopitch
{

/* A full ring keeps what it has and counts what it misses, so no read ever spans a gap. */
class CaptureRing
{
  public:
    static constexpr uint32_t capacity_frames = 1024; /* 64 ms at 16 kHz; a power of two */
    static constexpr uint32_t frame_bytes = 8;

    /* In the interrupt. */
    void write(uint32_t left, uint32_t right)
    {
        uint32_t position = written;
        if (lost != 0 || position - taken == capacity_frames) {
            lose(1);
            return;
        }
        slots[position % capacity_frames][0] = left;
        slots[position % capacity_frames][1] = right;
        written = position + 1;
    }

    /* In the interrupt. The count stops where it would no longer fit a managed int. */
    void lose(uint32_t frames)
    {
        constexpr uint32_t most = INT32_MAX - capacity_frames;
        uint32_t total = lost + frames;
        lost = total < most ? total : most;
    }

    /* Returns how many frames it moved: none while a loss has not been taken. */
    uint32_t read(uint8_t *to, uint32_t most_frames)
    {
        uint32_t start = taken;
        uint32_t waiting = lost == 0 ? written - start : 0;
        uint32_t count = waiting < most_frames ? waiting : most_frames;
        for (uint32_t n = 0; n < count; n++, to += frame_bytes) {
            const volatile uint32_t *from = slots[(start + n) % capacity_frames];
            const uint32_t frame[] = {from[0], from[1]};
            memcpy(to, frame, frame_bytes);
        }
        taken = start + count;
        return count;
    }

    /* With the interrupt masked. After a loss the waiting frames are stale, and are lost too. */
    uint32_t take_lost_frames()
    {
        if (lost == 0) {
            return 0;
        }
        uint32_t frames = lost + (written - taken);
        clear();
        return frames;
    }

    /* With the interrupt masked. */
    void clear()
    {
        taken = written;
        lost = 0;
    }

  private:
    /* All volatile, so that the compiler keeps a frame's data ahead of its count. */
    volatile uint32_t slots[capacity_frames][2] = {};
    volatile uint32_t written = 0;
    volatile uint32_t taken = 0;
    volatile uint32_t lost = 0;
};

} // namespace nanopitch

#endif
