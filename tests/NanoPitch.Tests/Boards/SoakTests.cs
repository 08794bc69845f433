using NanoPitch.Boards;
using NanoPitch.SimulatedBoards;
using NanoPitch.SimulatedBoards.Peripherals;
using NanoPitch.Simulator.Protocol;
using NanoPitch.Simulator.Serial;
using NanoPitch.Simulator.Synthesis;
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
        Board board = BoardSimulation.Configure(boardName);
        (board as Esp32Board)?.Ble = BleAccess.Open;
        var phone = new BoardReceiver();
        var keyboard = new Keyboard();
        Hardware hardware = null!;
        int clipsPlayed = 0;
        long allocatedAtStart = 0;
        long allocatedBytes = -1;
        var simulation = new BoardSimulation(board, NextClip);
        hardware = simulation.Hardware;
        hardware.Uart.Wire = keyboard;
        hardware.Phone.Notified = bytes =>
        {
            // What the phone allocates is not the board's.
            long before = GC.GetAllocatedBytesForCurrentThread();
            phone.Push(bytes);
            allocatedAtStart += GC.GetAllocatedBytesForCurrentThread() - before;
        };
        simulation.Run(whenReady: board is Esp32Board ? _ => hardware.Phone.Connect() : null);

        output.WriteLine(
            $"{boardName}: {TimeSpan.FromTicks(hardware.Clock.Ticks)} simulated, "
            + $"{allocatedBytes} bytes allocated, {phone.Frames} frames on BLE");
        Assert.Equal(0, allocatedBytes);
        Assert.True(keyboard.BytesHeard > clips * 10_000L);
        if (board is Esp32Board)
        {
            Assert.Equal((uint)(WarmUpClips + clips) / 2, phone.Status!.Value.Overruns);
            Assert.Equal((WarmUpClips + clips) * ClipSeconds * 100, phone.Frames + phone.LostFrames - 1);
        }

        ReadOnlySpan<float> NextClip()
        {
            if (clipsPlayed == WarmUpClips)
            {
                allocatedAtStart = GC.GetAllocatedBytesForCurrentThread();
            }
            else if (clipsPlayed == WarmUpClips + clips)
            {
                allocatedBytes = GC.GetAllocatedBytesForCurrentThread() - allocatedAtStart;
                return [];
            }

            keyboard.CommandsLeft = Commands.Length;
            hardware.Clock.Stall(clipsPlayed % 2 * 0.2);
            hardware.Microphone.Slot = clipsPlayed / 2 % 2;
            hardware.Phone.IsOutOfRange = clipsPlayed++ % 4 == 2;
            return clip;
        }
    }

    /// <summary>Types a command on every tenth poll.</summary>
    private sealed class Keyboard : ISerialWire
    {
        private int _polls;

        public int CommandsLeft { get; set; }

        public long BytesHeard { get; private set; }

        public bool TryWrite(ReadOnlySpan<byte> bytes)
        {
            BytesHeard += bytes.Length;
            return true;
        }

        public int Read(Span<byte> buffer)
        {
            if (++_polls % 10 != 0 || CommandsLeft == 0)
            {
                return 0;
            }

            byte[] command = Commands[^CommandsLeft--];
            command.CopyTo(buffer);
            return command.Length;
        }
    }
}
