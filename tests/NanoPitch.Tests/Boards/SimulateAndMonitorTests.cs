using NanoPitch.Native;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Tests.Boards;

public sealed class SimulateAndMonitorTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _speech;
    private readonly string _uart;

    public SimulateAndMonitorTests()
    {
        _speech = _folder.PathOf("speech.wav");
        _uart = _folder.PathOf("uart.bin");
        WavWriter.Write(_speech, Voices.Random(new SeededRandom(4), 2.5, VoiceStyle.Man).Samples.AsSpan(0, 16_037));
    }

    public static TheoryData<string> Methods => [.. MethodNames.All];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Methods))]
    public void EveryBoardAndLinkGivesTheFramesOfTrack(string method)
    {
        AssertFramesEqualTrack(_speech, "--method", method, "--voicing", "calibrated");
        AssertFramesEqualTrack(_speech, "--method", method, "--voicing", "five-step");
    }

    [FactNeeding(Needs.Corpus)]
    public void AlsoOnRecordedSpeechWithNoOptions() =>
        AssertFramesEqualTrack(Path.Combine(Repository.Corpus, "dev", "keele-f1.wav"));

    [Fact]
    public void TheTrackersOptionsReachTheBoard() =>
        AssertFramesEqualTrack(_speech, "--fmin", "150", "--fmax", "300", "--threshold", "0.8", "--idle-gate");

    [Fact]
    public void ARecordingIsTheMicrophonesAudio()
    {
        string recording = _folder.PathOf("recording.wav");
        WavWriter.Write(_speech, Glide.Samples);
        byte[] bytes = Simulate("--mode", "audio", "--uart", "-").Succeeded().OutputBytes;
        RunResult result = Tool.Run(
            new MemoryStream(bytes), "monitor", "--input", "-", "--record", recording, "--seconds", "2").Succeeded();

        Assert.Equal(201, result.OutputLines.Length);
        float[] recorded = AudioFile.ReadAll(recording);
        Assert.Equal(16_000, recorded.Length);
        int start = 80 * (Core.DelayHops((int)PitchMethod.Fused) - 1);
        Assert.Contains($"from time 0.0{start / 80} on", result.Error, StringComparison.Ordinal);

        // The DC blocker turns the phase of the lowest harmonics a little.
        float[] heard = Glide.Samples[start..(start + recorded.Length)];
        Assert.InRange(Signal.Power(Signal.Add(recorded, heard, -1)) / Signal.Power(heard), 0, 0.1);
    }

    [Fact]
    public void LostAudioIsRecordedAsSilenceAndReported()
    {
        string recording = _folder.PathOf("recording.wav");
        byte[][] packets = [.. new Rig("stm32", board => board.UartMode = OutputMode.Audio).Run().Uart.Packets];
        File.WriteAllBytes(_uart, [.. packets[..20].Concat(packets[30..]).SelectMany(packet => packet)]);

        Assert.Contains("50 ms were lost", Tool.Run("monitor", "--input", _uart, "--record", recording)
            .Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(301 * 80, AudioFile.ReadAll(recording).Length);
    }

    [Fact]
    public void FaultsShowInTheRowsAndOnStandardError()
    {
        Rig rig = new Rig("stm32").At(1, sim => sim.Stall(0.2));
        rig.Simulated.Microphone.Unplug(2, 2.5, stuckHigh: false);
        File.WriteAllBytes(_uart, [1, 2, 3, .. rig.Run().Uart.Bytes]);
        RunResult result = Tool.Run("monitor", "--input", _uart).Succeeded();

        long lost = rig.Uart.Receiver.LostFrames;
        Assert.Equal("time,frequency,confidence,voiced,level,clipped,gap,no_signal,lost", result.OutputLines[0]);
        Assert.Single(result.OutputLines, row => row.EndsWith($",0,1,0,{lost}", StringComparison.Ordinal));
        Assert.EndsWith(
            ",0,0,1,0", result.OutputLines.Single(row => row.StartsWith("2.200,", StringComparison.Ordinal)),
            StringComparison.Ordinal);
        Assert.All(
            (string[])["fell behind", "no signal", "signal again", $"{lost} lost, 3 bad bytes"],
            news => Assert.Contains(news, result.Error, StringComparison.Ordinal));
    }

    [Fact]
    public void TimeGoesOnAcrossARestart()
    {
        byte[] bytes = Simulate("--uart", "-").Succeeded().OutputBytes;
        RunResult result = Tool.Run(new MemoryStream([.. bytes, .. bytes]), "monitor", "--input", "-").Succeeded();

        Assert.StartsWith("4.010,", result.OutputLines[^1], StringComparison.Ordinal);
        Assert.Single(result.ErrorLines, line => line.Contains("restarted", StringComparison.Ordinal));
    }

    [Fact]
    public void TheLiveViewShowsPitchLevelAndLosses()
    {
        byte[][] packets = [.. new Rig("esp32").Run().Uart.Writes];
        File.WriteAllBytes(_uart, [.. packets[..10].Concat(packets[17..]).SelectMany(packet => packet)]);
        string view = Tool.Run("monitor", "--input", _uart, "--format", "live", "--seconds", "1").Succeeded().Output;

        Assert.Matches(@"pitch +16[56]\.\d Hz  at 0\.99 s", view);
        Assert.Matches("level +█+░+ -[23]\\d dB", view);
        Assert.Matches("177 Hz │ +[\u2801-\u28FF]", view);
        Assert.Contains("7 lost", view, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--uart PATH or --ble FILE")]
    [InlineData("--board must be one of", "--uart", "-", "--board", "pico")]
    [InlineData("no BLE", "--ble", "-", "--board", "stm32")]
    [InlineData("different files", "--uart", "-", "--ble", "-")]
    [InlineData("460800", "--uart", "-", "--mode", "audio", "--baud", "115200")]
    [InlineData("1312500 at most", "--uart", "-", "--board", "stm32", "--baud", "2000000")]
    [InlineData("--baud must be", "--uart", "-", "--baud", "300")]
    public void SimulateRefusesBadOptions(string cause, params string[] options) => Simulate(options).FailedWith(cause);

    [Fact]
    public void AFailedSimulationLeavesEveryFileAsItWas()
    {
        byte[] speech = File.ReadAllBytes(_speech);
        File.WriteAllText(_uart, "earlier");
        Simulate("--uart", _speech).FailedWith("different files");
        Simulate("--uart", _uart, "--mode", "audio", "--baud", "9600").FailedWith("460800");

        Assert.Equal(speech, File.ReadAllBytes(_speech));
        Assert.Equal("earlier", File.ReadAllText(_uart));
        Assert.Equal(2, Directory.GetFiles(_folder.Path).Length);
    }

    [Fact]
    public void MonitorNamesWhatIsWrongWithItsInput()
    {
        Tool.Run("monitor").FailedWith("--port NAME");
        Tool.Run("monitor", "--input", _uart).FailedWith("no such file");
        Tool.Run("monitor", "--input", _folder.Write("empty.bin", "")).FailedWith("empty");
        Tool.Run("monitor", "--input", _speech).FailedWith("no nanoPitch packets");
        Tool.Run("monitor", "--input", _speech, "--send", "status").FailedWith("--port");
        Tool.Run("monitor", "--input", _speech, "--record", _speech).FailedWith("file of its own");

        byte[] newer = [0xA5, 0x5A, 0x21, 0, 0, 0];
        Packet.Seal(newer);
        Tool.Run("monitor", "--input", _folder.Write("newer.bin", newer)).FailedWith("version 2");

        Simulate("--uart", _uart, "--mode", "text").Succeeded();
        Tool.Run("monitor", "--input", _uart).FailedWith("text mode");

        File.WriteAllBytes(_uart, new Rig("esp32").Run().Uart.Bytes);
        Tool.Run("monitor", "--input", _uart, "--record", _folder.PathOf("none.wav")).FailedWith("audio mode");
    }

    private RunResult Simulate(params string[] options) => Tool.Run(["simulate", _speech, .. options]);

    private void AssertFramesEqualTrack(string audio, params string[] options)
    {
        string ble = _folder.PathOf("ble.bin");
        string[] track = Tool.Run(["track", audio, "--keep-unvoiced", .. options]).Succeeded().OutputLines;
        foreach (string board in (string[])["esp32", "esp32s3", "stm32"])
        {
            Tool.Run(
                ["simulate", audio, "--board", board, "--uart", _uart, .. options,
                    .. board == "stm32" ? [] : new[] { "--ble", ble }])
                .Succeeded();
            foreach (string capture in (string[])[_uart, ble])
            {
                string[] rows = Tool.Run("monitor", "--input", capture, "--format", "csv", "--keep-unvoiced")
                    .Succeeded().OutputLines;
                Assert.Equal(track, rows.Select(row => string.Join(',', row.Split(',')[..4])));
            }
        }
    }
}
