using NanoPitch.Boards;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Tests.Boards;

namespace NanoPitch.Tests.Device;

public sealed class StatusTests
{
    [Theory]
    [InlineData("esp32", StoreState.Empty)]
    [InlineData("stm32", StoreState.None)]
    public void TheStatusNamesTheBoardAndTellsItsLoad(string board, StoreState store)
    {
        var rig = new Rig(board, settings => settings.Pitch.Options = PitchOptions.LowDelay);
        rig.Simulated.ChipId = 0xF2_00_00_80_B2_C4;
        BoardDetails details = rig.Run().Uart.Statuses[^1].Details!;
        string version = typeof(PitchDevice).Assembly.GetName().Version!.ToString(3);

        Assert.Equal(
            (version, 0xF2_00_00_80_B2_C4, PitchOptions.LowDelay, store),
            ($"{details.Version}", details.BoardId, details.Options, details.Store));
        Assert.Equal((version, details.BoardId), (rig.Device.Status.Version, rig.Device.Status.BoardId));
        Assert.Equal(-1, rig.Uart.Statuses[0].Details!.LoadPercent);

        // The simulator charges 30%, and an STM32 also waits for its UART.
        Assert.InRange(details.LoadPercent, 29, board == "stm32" ? 35 : 31);
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void TheLoadCountsWhatAnOutputTakes(string board)
    {
        var rig = new Rig(board);
        rig.Run(device => device.AddOutput(new FrameAction(_ => rig.Simulated.Stall(0.004))));

        Assert.InRange(rig.Uart.Statuses[^1].Details!.LoadPercent, 68, 75);
    }

    [Theory]
    [InlineData(0x02_00_00_A1_B2_C4, null, "nanoPitch-A1B2C4")]
    [InlineData(0x02_00_00_00_00_08, null, "nanoPitch-000008")]
    [InlineData(1, "Gate 4", "Gate 4")]
    public void TheBleNameTellsBoardsApart(long chipId, string? given, string name)
    {
        Rig rig = Rig.WithRadio(board => board.BleName = given);
        rig.Simulated.ChipId = chipId;

        Assert.Equal(name, rig.Run().Simulated.Phone.BoardName);
    }

    [Theory]
    [InlineData(9600, 0)]
    [InlineData(115_200, 0)]
    [InlineData(460_800, 1.03)]
    public void TextModeSendsItsStatusBeforeAnyFrame(int baudRate, double connectSeconds)
    {
        Rig rig = Rig.WithRadio(board => (board.BaudRate, board.UartMode, board.BleMode) =
            (baudRate, OutputMode.Text, OutputMode.Text))
            .At(connectSeconds, sim => sim.Phone.Connect()).Run();

        Assert.All([rig.Uart, rig.Ble], link =>
        {
            Assert.Matches(@"^# frame=\d+ .* speaker-tail=200 .* speech-network=1$", link.Lines[0]);
            Assert.StartsWith("pitch:", link.Lines[1], StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData("esp32", OutputMode.Binary, 19_200)]
    [InlineData("esp32", OutputMode.Text, 115_200)]
    [InlineData("stm32", OutputMode.Text, 115_200)]
    public void TheLongestReplyAndAStatusCostNoFrameAtTheDocumentedBaudRates(
        string board, OutputMode mode, int baudRate)
    {
        StreamLog uart = new Rig(board, settings => (settings.UartMode, settings.BaudRate) = (mode, baudRate))
            .At(0.5, sim => sim.Uart.Type("what\n"))
            .At(1.5, sim => sim.Uart.Type("talker-level -60.25\n")).Run().Uart;

        Assert.Equal(301, mode == OutputMode.Text ? uart.Lines.Count(line => line[0] != '#') : uart.Frames.Count);
    }

    [Fact]
    public void TheFirstLineAfterPacketsBeginsALine()
    {
        Rig rig = new Rig("stm32").At(1, hardware => hardware.Uart.Type("mode text\n")).Run();

        Assert.Contains(rig.Uart.Writes, write => write.AsSpan().SequenceEqual("\r\n# ok\r\n"u8));
    }

    [Fact]
    public void SettingsThatNeverRestStillReachATextLinkAndLeaveRoomForCommands()
    {
        string[] lines = new Rig("stm32", board => board.UartMode = OutputMode.Text)
            .At(1, sim => sim.Uart.Type("mode ?\n"))
            .Run(device => device.AddOutput(
                new FrameAction(frame => device.Settings.SpeechHangMilliseconds = Math.Min((int)frame.Index, 200))))
            .Uart.Lines;
        string[] statuses = [.. lines.Where(line => line.StartsWith("# frame", StringComparison.Ordinal))];

        Assert.InRange(Array.IndexOf(lines, "# error - mode takes binary, text or audio"), 100, 140);
        Assert.InRange(statuses.Length, 6, 12);
        Assert.Contains("speech-hang=200 ", statuses[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void AnUnknownMicrophoneIsRefused() => Assert.Contains(
        "microphone model",
        Assert.Throws<ArgumentException>(() => new Stm32Microphone((MicrophoneModel)8000)).Message,
        StringComparison.Ordinal);
}
