using NanoPitch.Boards;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Tests.Device;
using Xunit.Abstractions;

namespace NanoPitch.Tests.Boards;

/// <summary>A minute of a board's life, or NANOPITCH_SOAK_HOURS of it, with faults and commands all along.</summary>
public sealed class SoakTests(ITestOutputHelper output)
{
    private const int ClipSeconds = 10;

    /// <summary>One of every event, which lets the desktop runtime load, compile and bind everything.</summary>
    private const int WarmUpClips = 4;

    private static readonly byte[][] Commands =
    [
        .. ("status,mode text,range 70 400,nonsense,mode audio,threshold 0.4,range 1 2,talker-level -40,speaker on,"
            + "speaker off,forget-talker,talker-level off,near-talker on,mode binary").Split(',')
            .Select(command => Ascii.Bytes(command + "\n")),
    ];

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void ABoardAllocatesNothingOnceItRuns(string boardName)
    {
        int clips = int.TryParse(Environment.GetEnvironmentVariable("NANOPITCH_SOAK_HOURS"), out int hours)
            ? hours * 3600 / ClipSeconds
            : 6;
        float[] clip = Voices.Random(new SeededRandom(2), ClipSeconds, VoiceStyle.Woman).Samples;
        Board board = Rig.Configure(boardName);
        SimulatedBoard sim = new(board is Esp32Board ? Chip.Esp32 : Chip.Stm32);
        for (int played = 0; played < WarmUpClips + clips; played++)
        {
            Trouble(sim, played);
            sim.Microphone.Play(clip);
        }

        var phone = new BoardReceiver();
        long bytesHeard = 0, allocatedBytes = 0, allocatedBefore = 0;
        sim.Uart.Log.Diversion = bytes => bytesHeard += bytes.Length;
        sim.Phone.Log.Diversion = bytes =>
        {
            // What the phone allocates is not the board's.
            long before = GC.GetAllocatedBytesForCurrentThread();
            phone.Push(bytes);
            allocatedBefore += GC.GetAllocatedBytesForCurrentThread() - before;
        };
        if (board is Esp32Board esp32)
        {
            esp32.Ble = BleAccess.Open;
            sim.Phone.Connect();
        }

        sim.Run(() =>
        {
            board.Open().AddOutput(new FrameAction(frame =>
            {
                long clipsHeard = frame.Index / (100 * ClipSeconds), now = GC.GetAllocatedBytesForCurrentThread();
                allocatedBefore = clipsHeard < WarmUpClips ? now : allocatedBefore;
                allocatedBytes = clipsHeard < WarmUpClips + clips ? now - allocatedBefore : allocatedBytes;
            }));
            board.Run();
        });

        output.WriteLine(
            $"{boardName}: {TimeSpan.FromSeconds(sim.Seconds)} simulated, "
            + $"{allocatedBytes} bytes allocated, {phone.Frames} frames on BLE");
        Assert.Equal(0, allocatedBytes);
        Assert.True(bytesHeard > clips * 10_000L);
        if (board is Esp32Board)
        {
            Assert.Equal((uint)(WarmUpClips + clips) / 2, phone.Status!.Value.Overruns);
            Assert.Equal((WarmUpClips + clips) * ClipSeconds * 100, phone.Frames + phone.LostFrames - 1);
        }
    }

    private static void Trouble(SimulatedBoard sim, int clip)
    {
        sim.At(clip * ClipSeconds, () =>
        {
            sim.Stall(clip % 2 * 0.2);
            sim.Microphone.Slot = clip / 2 % 2;
            sim.Phone.IsOutOfRange = clip % 4 == 2;
        });
        foreach ((int index, byte[] command) in Commands.Index())
        {
            sim.At((clip * ClipSeconds) + (0.5 * index), () => sim.Uart.Send(command));
        }
    }
}
