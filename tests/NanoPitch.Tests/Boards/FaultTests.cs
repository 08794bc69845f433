using NanoPitch.Boards;
using NanoPitch.Desktop;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Native;
using NanoPitch.Simulator.Tracking;
using static NanoPitch.Tests.Boards.GlideAssert;

namespace NanoPitch.Tests.Boards;

/// <summary>Each fault is reported, gives no wrong frame that looks good, and is over within 200 ms.</summary>
public sealed class FaultTests
{
    public static IEnumerable<object[]> Trackers =>
        from method in Enum.GetValues<PitchMethod>()
        from voicing in (VoicingMode[])[VoicingMode.Calibrated, VoicingMode.FiveStep]
        select new object[] { method, voicing };

    [Theory]
    [InlineData("esp32", false)]
    [InlineData("esp32", true)]
    [InlineData("stm32", true)]
    public void AMicrophoneIsUnplugged(string board, bool stuckHigh)
    {
        var rig = new Rig(board);
        rig.Simulated.Microphone.Unplug(1.004, 1.703, stuckHigh);
        StreamLog uart = rig.Run().Uart;

        Assert.All(uart.Frames[100..171], frame => Assert.True(frame.Has(FrameFlags.NoSignal)));
        Assert.InRange(uart.Statuses.First(status => !status.HasSignal).NextFrame, 100u, 120u);
        Assert.True(uart.Statuses[^1] is { HasSignal: true, Slot: 0 });
        AssertRecovers(uart, 1.703);
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void AMicrophoneSleepsOnASlowBitClock(string board)
    {
        StreamLog uart = new Rig(board, fitted: MicrophoneModel.Sph0645).Run().Uart;

        Assert.All(uart.Statuses[1..], status => Assert.False(status.HasSignal));
        Assert.All(uart.Frames[..290], frame => Assert.Equal(FrameFlags.NoSignal, frame.Flags));
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void TheMicrophoneIsInTheOtherSlot(string board)
    {
        var rig = new Rig(board);
        rig.Simulated.Microphone.Slot = 1;
        StreamLog uart = rig.Run().Uart;

        Assert.True(uart.Statuses[1] is { Slot: 1, HasSignal: true, NextFrame: < 20 });
        AssertRecovers(uart, 0);
    }

    [Fact]
    public void AFixedSlotIsKept()
    {
        var rig = new Rig("esp32", board => board.FindsSlot = false);
        rig.Simulated.Microphone.Slot = 1;

        Assert.True(rig.Run().Uart.Statuses[^1] is { Slot: 0, HasSignal: false });
    }

    [Theory]
    [InlineData("esp32", MicrophoneModel.Inmp441)]
    [InlineData("esp32", MicrophoneModel.Sph0645)]
    [InlineData("stm32", MicrophoneModel.Inmp441)]
    [InlineData("stm32", MicrophoneModel.Sph0645)]
    public void TheRuntimeStallsFor200Milliseconds(string board, MicrophoneModel model)
    {
        // At every phase of a DMA block.
        for (double start = 1; start < 1.035; start += 0.005)
        {
            StreamLog uart = new Rig(board, settings => settings.Microphone = model)
                .At(start, sim => sim.Stall(0.2)).Run().Uart;

            BoardStatus report = uart.Statuses.First(status => status.Overruns > 0);
            Assert.True(report is { Overruns: 1, LostMilliseconds: >= 190 and <= 270, NextFrame: < 150 }, $"{report}");
            Assert.True(Assert.Single(uart.Frames, frame => frame.LostBefore > 0).Has(FrameFlags.Gap));
            AssertRecovers(uart, start + 0.2);
        }
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void AStallOfAnyLengthIsAbsorbedOrReported(string board)
    {
        for (double seconds = 0.05; seconds < 0.19; seconds += 0.007)
        {
            StreamLog uart = new Rig(board).At(1, sim => sim.Stall(seconds)).Run().Uart;

            Assert.Equal(uart.Statuses[^1].Overruns > 0, uart.Receiver.LostFrames > 0);
            Assert.True(seconds > 0.1 || uart.Receiver.LostFrames == 0);
            AssertRecovers(uart, 1 + seconds);
        }
    }

    [Theory]
    [MemberData(nameof(Trackers))]
    public void WhateverTheMethodNoFaultLeavesAWrongFrameThatLooksGood(PitchMethod method, VoicingMode voicing)
    {
        Rig NewRig() => new("esp32", board => board.Pitch = new PitchSettings { Method = method, Voicing = voicing });
        List<ReceivedFrame> clean = NewRig().Run().Uart.Frames;
        Rig rig = NewRig().At(0.7, sim => sim.Stall(0.2));
        rig.Simulated.Microphone.Unplug(1.504, 1.803, stuckHigh: false);
        List<ReceivedFrame> frames = rig.Run().Uart.Frames;

        Assert.All(frames.Where(frame => LooksGood(frame) && frame.Index is > 50 and < 250), frame =>
            Assert.Equal(1, frame.Row.FrequencyHz / clean[(int)frame.Index].Row.FrequencyHz, 0.03));
        Assert.Contains(frames, frame => LooksGood(frame) && frame.Index is >= 90 and <= 110);
        Assert.Contains(frames, frame => LooksGood(frame) && frame.Index is >= 180 and <= 200);
    }

    [Theory]
    [InlineData(-800)]
    [InlineData(800)]
    public void ABusClockThatDriftsIsNoOverrun(int errorPpm)
    {
        var rig = new Rig("esp32", board => board.Pitch.Options = PitchOptions.IdleGate, new float[8000 * 200]);
        rig.Simulated.Microphone.ClockErrorPpm = errorPpm;

        Assert.Equal((0u, 0L), (rig.Run().Uart.Statuses[^1].Overruns, rig.Uart.Receiver.LostFrames));
    }

    [Theory]
    [InlineData(-400)]
    [InlineData(20_000)]
    public void SettingTheCalendarDoesNotMoveTheFrames(int days) => AssertRecovers(
        new Rig("esp32").At(1, sim => sim.StepCalendar(TimeSpan.FromDays(days))).Run().Uart,
        1);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void BytesAreCorruptOrLost(bool lost)
    {
        StreamLog clean = new Rig("stm32").Run().Uart;
        var random = new Random(3);
        for (int trial = 0; trial < 200; trial++)
        {
            int framesSent = 0;
            var damaged = new StreamLog(() => framesSent / 100.0);
            int untouchedFrames = 0;
            foreach (byte[] packet in clean.Packets)
            {
                List<byte> bytes = [.. packet];
                int frames = packet[Packet.KindAt] == 0x11 ? 1 : 0;
                framesSent += frames;
                if (random.Next(10) > 0)
                {
                    untouchedFrames += frames;
                }
                else if (lost)
                {
                    int at = random.Next(bytes.Count);
                    bytes.RemoveAt(PassesByChance(packet, at) ? 0 : at);
                }
                else
                {
                    bytes[random.Next(bytes.Count)] ^= (byte)random.Next(1, 256);
                }

                damaged.Receive([.. bytes]);
            }

            damaged.Receiver.Finish();
            Assert.All(
                damaged.Frames, frame => Assert.Equal(clean.Frames[(int)frame.Index], frame with { LostBefore = 0 }));
            Assert.InRange(damaged.Frames.Count, untouchedFrames - (lost ? 1 : 0), untouchedFrames + (lost ? 1 : 0));
            Assert.Equal(
                damaged.Frames[^1].Index - damaged.Frames[0].Index + 1,
                damaged.Frames.Count + damaged.Frames.Sum(frame => frame.LostBefore));
            Assert.True(damaged.Receiver.SkippedBytes > 0);
            Assert.All(
                damaged.Frames.Zip(damaged.ArrivalSeconds, (frame, arrival) => arrival - frame.Row.TimeSeconds),
                late => Assert.InRange(late, 0, RecoverySeconds));
        }

        // One in 65,536 has a good CRC once the next packet's first byte has moved up, and no receiver could tell.
        static bool PassesByChance(byte[] packet, int lostAt)
        {
            byte[] seen = [.. packet[..lostAt], .. packet[(lostAt + 1)..], Packet.FirstSync];
            return Core.Crc16(seen, 2, seen.Length - 4) == BitConverter.ToUInt16(seen, seen.Length - 2);
        }
    }

    [Theory]
    [InlineData("esp32", MicrophoneModel.Inmp441)]
    [InlineData("stm32", MicrophoneModel.Inmp441)]
    [InlineData("stm32", MicrophoneModel.Sph0645)]
    public void TheUartIsBlocked(string board, MicrophoneModel model)
    {
        StreamLog uart = new Rig(board, settings => settings.Microphone = model)
            .At(0.5, sim => sim.Uart.IsBlocked = true)
            .At(1.83, sim => sim.Uart.IsBlocked = false)
            .Run().Uart;

        AssertDropsAreCounted(uart, atLeast: 125);
        AssertRecovers(uart, 1.83);
    }

    [Fact]
    public void ABlockedUartCostsThePhoneNothing()
    {
        StreamLog ble = Rig.WithPhone().At(0.5, sim => sim.Uart.IsBlocked = true).Run().Ble;

        Assert.Equal(301, ble.Frames.Count);
    }

    [Theory]
    [InlineData("esp32", 9600)]
    [InlineData("stm32", 9600)]
    public void TheUartIsTooSlow(string board, int baudRate)
    {
        StreamLog uart = new Rig(board, settings => settings.BaudRate = baudRate).Run().Uart;

        AssertDropsAreCounted(uart, atLeast: 30);
        AssertNoWrongFrameLooksGood(uart);
        Assert.True(uart.Frames.Count > 100);
        Assert.Equal(0, uart.Receiver.SkippedBytes);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void BleDropsAndReturns(bool disconnects)
    {
        Rig rig = disconnects
            ? Rig.WithPhone().At(0.8, sim => sim.Phone.Disconnect())
                .At(1.75, sim => sim.Phone.Connect())
            : Rig.WithPhone().At(0.8, sim => sim.Phone.IsOutOfRange = true)
                .At(1.75, sim => sim.Phone.IsOutOfRange = false);
        rig.Run();

        AssertDropsAreCounted(rig.Ble, atLeast: 90);
        AssertRecovers(rig.Ble, 1.75);
        Assert.Equal(301, rig.Uart.Frames.Count);
    }

    [Theory]
    [InlineData(1L << 16)]
    [InlineData(1L << 31)]
    [InlineData(1L << 32)]
    public void CountersWrap(long wrapFrame)
    {
        // The clock is carried to a second before the wrap by the longest gaps that a microphone can report.
        var microphone = new ScriptedMicrophone();
        byte[] silence = new byte[160 * 20];
        long startFrame = wrapFrame - 100;
        long lostSamples = 0;
        microphone.Add(silence);
        for (long frame = 20; frame < startFrame; frame += 20)
        {
            long lostFrames = Math.Min(int.MaxValue / 80, startFrame - 20 - frame);
            microphone.Add(silence, (int)lostFrames * 80);
            lostSamples += lostFrames * 80;
            frame += lostFrames;
        }

        microphone.Add(Pcm.ToInt16(Glide.Samples));
        var link = new ScriptedLink();
        var device = new PitchDevice(new PitchSettings());
        device.AddUart(link, 460_800, OutputMode.Binary);
        device.Run(microphone);

        ReceivedFrame[] frames = [.. link.Log.Frames.TakeLast(301)];
        Assert.Equal(Enumerable.Range(0, 301), frames.Select(frame => (int)(frame.Index - startFrame)));
        Assert.Equal(startFrame, frames[0].Index);
        Assert.All(frames[20..290], frame => Assert.Equal(
            1, frame.Row.FrequencyHz / Glide.HzAt((frame.Index - startFrame) / 100.0), PitchTolerance));
        Assert.Equal((uint)(lostSamples / 8), link.Log.Statuses[^1].LostMilliseconds);
        Assert.Equal(0, link.Log.Receiver.Restarts);
    }
}
