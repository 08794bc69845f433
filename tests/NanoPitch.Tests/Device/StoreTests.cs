using System.Text;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Native;
using NanoPitch.Simulation;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Boards;
using static NanoPitch.Tests.Boards.GlideAssert;

namespace NanoPitch.Tests.Device;

public sealed class StoreTests
{
    private const int RecordBytes = 28;

    [Fact]
    public void SaveKeepsTheSettingsOverAPowerCycleAndDefaultsForgetsThem()
    {
        Rig first = Esp32([], "range 70 450\ntalker-level -40.5\nsave\nthreshold 0.9\n").Run();
        Rig second = Esp32(first.Simulated.Flash.Files, "defaults\n", board => board.Pitch.MinHz = 55).Run();
        Rig third = Esp32(second.Simulated.Flash.Files).Run();

        Assert.Equal(Enumerable.Repeat(ReplyCode.Ok, 4), first.Uart.Replies);
        BoardStatus loaded = second.Uart.Statuses[0];
        Assert.True(loaded is { MinHz: 70, MaxHz: 450, ThresholdThousandths: 500, Details.Store: StoreState.Saved });
        Assert.Contains("talker-level -40.5", loaded.Details!.Settings, StringComparison.Ordinal);
        Assert.True(second.Uart.Statuses[^1] is { MinHz: 55, MaxHz: 500, Details.Store: StoreState.Empty });
        Assert.True(third.Uart.Statuses[0] is { MinHz: 50, MaxHz: 500, Details.Store: StoreState.Empty });
        Assert.Equal(0, third.Uart.Receiver.SkippedBytes);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheAudioLostToAWriteIsFlagged(bool byProgram)
    {
        var rig = new Rig("esp32");
        StreamLog uart = rig
            .At(1, byProgram ? _ => rig.Device.SaveSettings() : sim => sim.Uart.Type("save\n"))
            .Run().Uart;

        Assert.True(uart.Statuses[^1] is { Overruns: 1, LostMilliseconds: >= 160 and < 220 }, $"{uart.Statuses[^1]}");
        ReceivedFrame resumed = Assert.Single(uart.Frames, frame => frame.LostBefore > 0);
        Assert.True(resumed.Has(FrameFlags.Gap));
        AssertRecovers(uart, resumed.Row.TimeSeconds, slipFrames: 1);
    }

    /// <summary>The second cut finds whatever the first has left, such as one good place and one torn.</summary>
    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void PowerLostAtAnyByteOfTwoSavesLeavesTheOldSettingsOrTheNew(bool erasesFirst, bool hasSavedBefore)
    {
        for (int cuts = 0; cuts < Math.Pow((2 * RecordBytes) + 1, 2); cuts++)
        {
            var store = new MemoryStore { ErasesFirst = erasesFirst };
            int minHz = hasSavedBefore ? Save(store, 60, int.MaxValue) : 50;
            (int first, int second) = Math.DivRem(cuts, (2 * RecordBytes) + 1);
            foreach ((int newHz, int bytes) in ((int, int)[])[(70, first), (80, second)])
            {
                int[] allowed = bytes == 2 * RecordBytes ? [newHz] : [minHz, newHz];
                minHz = Save(store, newHz, bytes);
                Assert.Contains(minHz, allowed);
            }
        }
    }

    [Fact]
    public void PowerLostAtAnyByteOfAnEsp32sFilesDoesTheSame()
    {
        IDictionary<string, byte[]> saved = Esp32([], "range 60 400\nsave\n").Run().Simulated.Flash.Files;
        IEnumerable<int> afterCuts = Enumerable.Range(0, 2 * RecordBytes).Select(bytes =>
        {
            Rig cut = Esp32(saved, "range 70 300\nsave\n");
            cut.Simulated.Flash.BytesUntilPowerLoss = bytes;
            Assert.InRange(cut.Run().Simulated.Seconds, 0.1, 1);
            StreamLog uart = Esp32(cut.Simulated.Flash.Files).Run(device => device.Stop()).Uart;
            Assert.Equal((StoreState.Saved, 0L), (uart.Statuses[0].Details!.Store, uart.Receiver.SkippedBytes));
            return uart.Statuses[0].MinHz;
        });

        Assert.Equal([.. Enumerable.Repeat(60, RecordBytes), .. Enumerable.Repeat(70, RecordBytes)], afterCuts);
    }

    [Fact]
    public void ABitDamagedInOnePlaceCostsNothingAndInBothGivesTheProgramsSettings() =>
        Assert.All(Enumerable.Range(0, 8 * RecordBytes), bit =>
        {
            var store = new MemoryStore();
            Save(store, 70, int.MaxValue);
            store.Places[bit % 2][bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Equal((70, StoreState.Saved, null), Load(store));

            store.Places[1 - (bit % 2)][bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Equal((50, StoreState.Damaged, "They are damaged, so the program's own are used."), Load(store));
        });

    [Fact]
    public void ABoardWarnsOfADamagedStoreAndSoDoesTheMonitor()
    {
        Rig rig = Esp32([new(@"I:\nanopitch.0", "nonsense"u8.ToArray()), new(@"I:\nanopitch.1", [])]).Run();
        string notes = Tool.Run(new MemoryStream(rig.Uart.Bytes), "monitor", "--input", "-").Succeeded().Error;

        Assert.Contains("loading the settings failed: They are damaged", notes, StringComparison.Ordinal);
        Assert.Contains("send save or defaults", notes, StringComparison.Ordinal);
        Assert.Equal(new Rig("esp32").Run().Uart.Frames, rig.Uart.Frames);
    }

    /// <summary>Version 1 of the record. Boards hold these, so the bytes never change.</summary>
    [Theory]
    [InlineData("6E50 01 07 4600 C201 5802 6400 0100 2EF0 5E01", 70, StoreState.Saved)]
    [InlineData("6E50 01 03 4600 C201 5802", 70, StoreState.Saved)]
    [InlineData("6E50 01 28 4600 C201 5802 6400 0100 2EF0 5E01", 70, StoreState.Saved)]
    [InlineData("6E50 01 00", 50, StoreState.Empty)]
    [InlineData("6E50 02 03 4600 C201 5802", 50, StoreState.Damaged)]
    [InlineData("6E50 01 03 4600 C201 5804", 50, StoreState.Damaged)]
    [InlineData("6E50 01 02 4600 4600", 50, StoreState.Damaged)]
    public void ARecordWithFewerOrMoreSettingsLoadsAndOneThatIsNotUnderstoodDoesNot(
        string hex, int minHz, StoreState state)
    {
        var store = new MemoryStore();
        byte[] record = store.Places[0];
        Array.Clear(record);
        Convert.FromHexString(hex.Replace(" ", "")).CopyTo(record, 0);
        int end = 4 + (2 * record[3]);
        Packet.Put16(record, end, Core.Crc16(record, 0, end));

        Assert.Equal((minHz, state), (Load(store).MinHz, Load(store).State));
    }

    [Fact]
    public void ARecordWithoutTheSpeechSettingsLeavesTheProgramsOwn()
    {
        var store = new MemoryStore();
        Convert.FromHexString("6E5001074600C2015802640001002EF05E014E63").CopyTo(store.Places[0], 0);
        var device = new PitchDevice(new PitchSettings { SpeechHangMilliseconds = 77 });
        device.UseStore(store);

        Assert.True(
            device.Settings is { SpeakerTailMilliseconds: 350, SpeechHangMilliseconds: 77, SpeechNetwork: true });
    }

    [Fact]
    public void TheRecordIsAsTheManualShowsIt()
    {
        var store = new MemoryStore();
        var device = new PitchDevice(new PitchSettings
        {
            MinHz = 70,
            MaxHz = 450,
            Threshold = 0.6f,
            Hysteresis = 0.1f,
            NearTalker = true,
            TalkerLevelDb = -40.5f,
            SpeakerTailMilliseconds = 350,
            SpeechThreshold = 0.9f,
            SpeechReleaseThreshold = 0.5f,
            SpeechHangMilliseconds = 300,
        });
        device.UseStore(store);
        device.SaveSettings();

        Assert.Contains(
            Convert.ToHexString(store.Places[0], 0, RecordBytes),
            File.ReadAllText(Repository.PathOf("docs", "device.md")).Replace(" ", ""), StringComparison.Ordinal);
    }

    [Fact]
    public void AnStm32SaysThatItHasNoStoreUntilItsProgramSuppliesOne()
    {
        Rig Stm32(ISettingsStore? store) => new Rig("stm32", board => board.Store = store)
            .At(0.1, sim => sim.Uart.Type("range 70 450\nsave\n")).Run();
        var store = new MemoryStore();

        Assert.Equal([ReplyCode.Ok, ReplyCode.NoStore], Stm32(null).Uart.Replies);
        Assert.Equal([ReplyCode.Ok, ReplyCode.Ok], Stm32(store).Uart.Replies);
        Assert.Equal(70, Stm32(store).Uart.Statuses[0].MinHz);
        Assert.Throws<InvalidOperationException>(new PitchDevice(new PitchSettings()).SaveSettings);
    }

    [Fact]
    public void AWriteThatFailsIsRefusedAndTrackingGoesOn()
    {
        StreamLog uart = Esp32([], "save\n").Failing(Faults.FileWrite, 0, 9).Run().Uart;

        Assert.Equal([ReplyCode.StoreFailed], uart.Replies);
        Assert.Contains("saving the settings failed", Encoding.ASCII.GetString(uart.Bytes), StringComparison.Ordinal);
        Assert.InRange(uart.Frames.Count, 285, 301);
    }

    [Fact]
    public void TheSimulatorKeepsAFlashInAFolder()
    {
        using TempFolder folder = new();
        string audio = Repository.PathOf("tests", "release", "0.1.0", "uart.bin"), wav = folder.PathOf("a.wav");
        Tool.Run("monitor", "--input", audio, "--record", wav).Succeeded();
        string[] simulate = ["simulate", wav, "--flash", folder.PathOf("flash"), "--mode", "text", "--uart", "-"];
        Tool.Run([.. simulate, "--send", "range 70 450", "--send", "save"]).Succeeded();

        Assert.Contains("fmin=70 fmax=450", Tool.Run(simulate).Succeeded().OutputLines[0], StringComparison.Ordinal);
    }

    private static Rig Esp32(
        IEnumerable<KeyValuePair<string, byte[]>> files, string commands = "",
        Action<NanoPitch.Boards.Board>? adjust = null)
    {
        Rig rig = new Rig("esp32", adjust).At(0.1, sim => sim.Uart.Type(commands));
        files.ToList().ForEach(rig.Simulated.Flash.Files.Add);
        return rig;
    }

    /// <summary>Starts a device, saves until the power fails, and returns what the next start finds.</summary>
    private static int Save(MemoryStore store, int minHz, int bytesUntilFailure)
    {
        var device = new PitchDevice(new PitchSettings());
        device.UseStore(store);
        device.Settings.SetRange(minHz, 500 - minHz);
        store.BytesUntilFailure = bytesUntilFailure;
        device.SaveSettings();
        return Load(store).MinHz;
    }

    private static (int MinHz, StoreState State, string? Warning) Load(MemoryStore store)
    {
        string? warning = null;
        var device = new PitchDevice(new PitchSettings());
        device.Failed += (_, failure) => warning = failure.Message;
        device.UseStore(store);
        return (device.Settings.MinHz, device.Status.Store, warning);
    }
}
