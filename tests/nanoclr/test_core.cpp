/* The binding passes arguments through, and throws on every bad array, length and offset. */
#include <algorithm>
#include <climits>
#include <cstring>

#include "managed_call.h"
#include "nanopitch.h"

extern const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_NanoPitch_Native;

namespace
{

const auto &core = g_CLR_AssemblyNative_NanoPitch_Native;
const Extern state_bytes(core, 0);
const Extern delay_hops(core, 1);
const Extern setup(core, 2);
const Extern reset(core, 3);
const Extern set_range(core, 4);
const Extern select_slot(core, 5);
const Extern process(core, 6);
const Extern copy_audio(core, 7);
const Extern crc16(core, 8);

constexpr int method = NANOPITCH_METHOD_COMPLEX;

struct Tracker {
    IntArray config{method, 8000, 16, 2, 0, 50, 500, 0};
    IntArray state = IntArray(nanopitch_state_bytes(method) / sizeof(int));
    ByteArray hop = ByteArray(320);
    IntArray frame = IntArray(8);

    Tracker()
    {
        CHECK(setup(&state, &config) == NANOPITCH_OK);
    }
};

void results_equal_the_library_while_the_state_moves()
{
    CHECK(state_bytes(method) == static_cast<int>(nanopitch_state_bytes(method)));
    CHECK(delay_hops(method) == nanopitch_delay_hops(method));

    Tracker tracker;
    IntArray direct = tracker.state;
    size_t bytes = nanopitch_state_bytes(method);
    CHECK(select_slot(&tracker.state, 1) == nanopitch_select_slot(direct.data(), bytes, 1));
    CHECK(set_range(&tracker.state, 80, 300) == nanopitch_set_range(direct.data(), bytes, 80, 300));
    uint32_t seed = 1;
    for (int hop = 0; hop < 30; hop++) {
        for (unsigned char &byte : tracker.hop) {
            byte = static_cast<unsigned char>(random_bits(&seed));
        }
        if (hop == 20) {
            CHECK(reset(&tracker.state) == nanopitch_reset(direct.data(), bytes));
        }
        tracker.state = IntArray(tracker.state);
        bool was_voiced = hop % 3 != 0;
        nanopitch_frame_t frame;
        CHECK(process(&tracker.state, &tracker.hop, was_voiced, &tracker.frame) ==
              nanopitch_process(direct.data(), bytes, tracker.hop.data(), 320, was_voiced, &frame));
        CHECK(memcmp(&frame, tracker.frame.data(), sizeof frame) == 0);
        CHECK(tracker.state == direct);
    }

    ByteArray pcm(165);
    ByteArray expected(165);
    CHECK(copy_audio(&tracker.state, &pcm, 5) ==
          nanopitch_copy_audio(direct.data(), bytes, &expected[5], 160));
    CHECK(pcm == expected && pcm != ByteArray(165));
}

void a_longer_config_gets_the_facts_that_fit()
{
    const IntArray facts{NANOPITCH_VERSION, 0x246F28, 0xA1B2C4, -7};
    for (int room = 1; room <= 4; room++) {
        Tracker tracker;
        tracker.config.insert(tracker.config.end(), static_cast<size_t>(room), -7);
        CHECK(setup(&tracker.state, &tracker.config) == NANOPITCH_OK);
        CHECK(std::equal(tracker.config.begin() + 8, tracker.config.end(), facts.begin()));
    }
}

/* Room for two hops of ten fields. */
IntArray request(int audio_offset, int hops, int fields_per_hop, int pcm_offset)
{
    IntArray frames{audio_offset, hops, fields_per_hop, pcm_offset};
    frames.resize(24, -7);
    return frames;
}

void a_request_gives_the_frames_and_audio_of_single_hops()
{
    Tracker singly;
    singly.config[0] = NANOPITCH_METHOD_FUSED_LITE;
    singly.state.resize(nanopitch_state_bytes(NANOPITCH_METHOD_FUSED_LITE) / sizeof(int));
    CHECK(setup(&singly.state, &singly.config) == NANOPITCH_OK);
    IntArray state = singly.state;
    ByteArray audio(3 + 640 + 320);
    uint32_t seed = 2;
    for (unsigned char &byte : audio) {
        byte = static_cast<unsigned char>(random_bits(&seed));
    }

    IntArray frames = request(3, 2, 10, 643);
    CHECK(process(&state, &audio, false, &frames) == 2);
    for (size_t hop = 0; hop < 2; hop++) {
        ByteArray pcm(160);
        memcpy(singly.hop.data(), &audio[3 + 320 * hop], 320);
        CHECK(process(&singly.state, &singly.hop, false, &singly.frame) == NANOPITCH_OK);
        CHECK(copy_audio(&singly.state, &pcm, 0) == NANOPITCH_OK);
        CHECK(memcmp(singly.frame.data(), &frames[4 + 10 * hop], 8 * sizeof(int)) == 0);
        CHECK(frames[4 + 10 * hop + 9] == 0);
        CHECK(memcmp(pcm.data(), &audio[643 + 160 * hop], 160) == 0);
    }
}

void a_request_is_checked_to_the_byte()
{
    Tracker tracker;
    ByteArray audio(960);
    for (IntArray frames :
         {request(0, 0, 8, -1), request(0, 2, 0, -1), request(0, 2, 11, -1),
          request(0, INT_MAX, INT_MAX, -1), request(321, 2, 8, -1), request(1, 2, 8, 640)}) {
        CHECK(process.throws(CLR_E_INVALID_PARAMETER, &tracker.state, &audio, false, &frames));
    }
    for (IntArray frames : {request(-1, 1, 8, -1), request(961, 1, 8, -1), request(0, 2, 8, 641),
                            request(0, 1, 8, INT_MAX), request(641, 1, 8, 640)}) {
        CHECK(process.throws(CLR_E_OUT_OF_RANGE, &tracker.state, &audio, false, &frames));
    }
    CHECK(tracker.state == Tracker().state);

    IntArray frames = request(0, 2, 10, 640);
    CHECK(process(&tracker.state, &audio, false, &frames) == 1); /* complex needs each decision */
}

void bad_settings_give_a_status()
{
    Tracker tracker;
    tracker.config[1] = 44100;
    CHECK(state_bytes(-1) == 0);
    CHECK(setup(&tracker.state, &tracker.config) == NANOPITCH_ERROR_RATE);
    CHECK(set_range(&tracker.state, 300, 80) == NANOPITCH_ERROR_RANGE);
    CHECK(select_slot(&tracker.state, 2) == NANOPITCH_ERROR_FORMAT);
}

void every_call_refuses(HRESULT exception, Argument state)
{
    Tracker good;
    CHECK(setup.throws(exception, state, &good.config));
    CHECK(reset.throws(exception, state));
    CHECK(set_range.throws(exception, state, 80, 300));
    CHECK(select_slot.throws(exception, state, 0));
    CHECK(process.throws(exception, state, &good.hop, false, &good.frame));
    CHECK(copy_audio.throws(exception, state, &good.hop, 0));
}

void null_arrays_throw()
{
    Tracker good;
    every_call_refuses(CLR_E_NULL_REFERENCE, nullptr);
    CHECK(setup.throws(CLR_E_NULL_REFERENCE, &good.state, nullptr));
    CHECK(process.throws(CLR_E_NULL_REFERENCE, &good.state, nullptr, false, &good.frame));
    CHECK(process.throws(CLR_E_NULL_REFERENCE, &good.state, &good.hop, false, nullptr));
    CHECK(copy_audio.throws(CLR_E_NULL_REFERENCE, &good.state, nullptr, 0));
    CHECK(crc16.throws(CLR_E_NULL_REFERENCE, nullptr, 0, 0));
}

void arrays_one_element_short_throw_and_change_nothing()
{
    Tracker good;
    Tracker cut;
    cut.config.pop_back();
    cut.state.pop_back();
    cut.hop.pop_back();
    cut.frame.pop_back();
    IntArray empty;
    every_call_refuses(CLR_E_INVALID_PARAMETER, &cut.state);
    every_call_refuses(CLR_E_INVALID_PARAMETER, &empty);
    CHECK(setup.throws(CLR_E_INVALID_PARAMETER, &good.state, &cut.config));
    CHECK(process.throws(CLR_E_INVALID_PARAMETER, &good.state, &cut.hop, false, &good.frame));
    CHECK(process.throws(CLR_E_INVALID_PARAMETER, &good.state, &good.hop, false, &cut.frame));
    CHECK(good.state == Tracker().state && good.frame == Tracker().frame);
}

void offsets_are_checked_to_the_byte()
{
    Tracker tracker;
    CHECK(copy_audio(&tracker.state, &tracker.hop, 160) == NANOPITCH_OK);
    for (int offset : {-1, 161, 321, INT_MAX, INT_MIN}) {
        CHECK(copy_audio.throws(CLR_E_OUT_OF_RANGE, &tracker.state, &tracker.hop, offset));
    }

    ByteArray text{'x', '1', '2', '3', '4', '5', '6', '7', '8', '9'};
    CHECK(crc16(&text, 1, 9) == 0x29B1);
    CHECK(crc16(&text, 10, 0) == 0xFFFF);
    const int spans[][2] = {{-1, 1}, {1, -1}, {1, 10}, {11, 0}, {INT_MAX, INT_MAX}, {1, INT_MAX}};
    for (const auto &span : spans) {
        CHECK(crc16.throws(CLR_E_OUT_OF_RANGE, &text, span[0], span[1]));
    }
}

} // namespace

int main()
{
    results_equal_the_library_while_the_state_moves();
    a_longer_config_gets_the_facts_that_fit();
    a_request_gives_the_frames_and_audio_of_single_hops();
    a_request_is_checked_to_the_byte();
    bad_settings_give_a_status();
    null_arrays_throw();
    arrays_one_element_short_throw_and_change_nothing();
    offsets_are_checked_to_the_byte();
}
