using NanoPitch.Boards;
using NanoPitch.Desktop.Protocol;

namespace NanoPitch.Tests.Boards;

/// <summary>However the runtime stalls, no write holds up capture, and no lost audio goes unflagged.</summary>
public sealed class StallTests
{
    /// <summary>The STM32 sends a frame directly, which takes less than a change of threads.</summary>
    private const long LongestStm32WaitTicks = TimeSpan.TicksPerMillisecond / 2;

    public static IEnumerable<object[]> Setups =>
        from board in (string[])["esp32", "esp32 with a phone", "stm32"]
        from mode in Enum.GetValues<OutputMode>()
        from rateHz in (int[])[8000, 16_000]
        select new object[] { board, mode, rateHz };

    [Theory]
    [MemberData(nameof(Setups))]
    public void StallsOfEveryLengthAndSpacing(string board, OutputMode mode, int rateHz)
    {
        var random = new Random((1000 * (int)mode) + rateHz + board.Length);
        for (int trial = 0; trial < 8; trial++)
        {
            int[] baudRates = mode == OutputMode.Audio ? [460_800, 921_600] : [115_200, 460_800, 921_600];
            int baudRate = baudRates[random.Next(baudRates.Length)];
            Rig rig = NewRig(board, mode, rateHz, baudRate, seconds: 8);
            rig.Simulated.Microphone.ClockErrorPpm = random.Next(-500, 500);
            double longestSeconds = LogUniform(random, 0.002, 0.4);
            double spacingSeconds = LogUniform(random, 0.02, 2);
            for (double at = 0.3; at < 6; at += longestSeconds + (2 * spacingSeconds * random.NextDouble()))
            {
                double seconds = longestSeconds * random.NextDouble();
                rig.At(at, sim => sim.Stall(seconds));
            }

            // Text has no counters, so the end of every run is read in packets.
            rig.At(7, sim => sim.Uart.Type("mode binary\n")).Run();

            Assert.InRange(rig.Simulated.Uart.LongestMainWaitTicks, 0, board == "stm32" ? LongestStm32WaitTicks : 0);

            // Audio that was lost without a report would leave the last frame's number short.
            Assert.Equal(800, rig.Uart.Frames[^1].Index);
            Assert.Equal(0u, rig.Uart.Statuses[^1].DroppedFrames);
            Assert.All(
                mode == OutputMode.Text ? [] : rig.Uart.Frames.Where(frame => frame.LostBefore > 0),
                frame => Assert.True(frame.Has(FrameFlags.Gap)));
        }
    }

    [Fact]
    public void SmallHiccupsInAudioModeDoNotPileUp()
    {
        const int Seconds = 600;
        Rig rig = NewRig("esp32", OutputMode.Audio, 8000, 460_800, Seconds);
        for (int at = 15; at < Seconds; at += 15)
        {
            rig.At(at, sim => sim.Stall(0.008));
        }

        AssertNothingIsLost(rig.Run().Uart, Seconds);
    }

    [Fact]
    public void CollectionsStayShortForLongerThanTheHeapWouldLast()
    {
        const int Seconds = 720;
        Rig rig = NewRig("esp32 with a phone", OutputMode.Binary, 8000, 460_800, Seconds).Run();

        Assert.InRange(rig.Simulated.Hardware.Heap.LongestPauseSeconds, 0.001, 0.003);
        AssertNothingIsLost(rig.Ble, Seconds);
    }

    private static void AssertNothingIsLost(StreamLog log, int seconds)
    {
        BoardStatus last = log.Statuses[^1];
        Assert.Equal((0u, 0u, (100 * seconds) + 1), (last.Overruns, last.DroppedFrames, log.Frames.Count));
    }

    private static double LogUniform(Random random, double from, double to) =>
        from * Math.Pow(to / from, random.NextDouble());

    /// <summary>What the board hears does not matter here, and silence with the idle gate is quick.</summary>
    private static Rig NewRig(string board, OutputMode mode, int rateHz, int baudRate, int seconds)
    {
        float[] silence = new float[8000 * seconds];
        return board == "esp32 with a phone" ? Rig.WithPhone(Adjust, silence) : new Rig(board, Adjust, silence);

        void Adjust(Board settings)
        {
            MicrophoneModel model = rateHz == 8000 ? MicrophoneModel.Inmp441 : MicrophoneModel.Sph0645;
            (settings.UartMode, settings.Microphone, settings.BaudRate) = (mode, model, baudRate);
            settings.Pitch.Options = PitchOptions.IdleGate;
        }
    }
}
