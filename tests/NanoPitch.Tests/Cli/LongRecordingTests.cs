using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Plots;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Cli;

/// <summary>Excerpts, and the memory that a long recording takes.</summary>
public sealed class LongRecordingTests : IDisposable
{
    private static readonly LabelledAudio Speech = Voices.Random(new SeededRandom(3), 10, VoiceStyle.Woman);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--start 2.5 --end 0:04", 250, 400)]
    [InlineData("--start 0:01:02.005", 6201, 7000)]
    [InlineData("--end 0.01", 0, 1)]
    [InlineData("--start 69 --end 500", 6900, 7000)]
    public void AnExcerptHasTheRowsOfTheWhole(string options, int firstRow, int lastRow)
    {
        string path = Recording(seconds: 70);
        string[] whole = Tool.Run("track", path).Succeeded().OutputLines;
        RunResult excerpt = Tool.Run(["track", path, .. options.Split(' ')]).Succeeded();

        Assert.Equal([whole[0], .. whole[(firstRow + 1)..(lastRow + 2)]], excerpt.OutputLines);
        Assert.Empty(excerpt.Error);
    }

    [Theory]
    [InlineData("--start 11", "ends at 10 s, before --start")]
    [InlineData("--start 3 --end 2", "later than --start")]
    [InlineData("--start 1:75", "must be a time")]
    [InlineData("--end -1", "must be a time")]
    public void ABadExcerptIsRefused(string options, string cause) =>
        Tool.Run(["track", Recording(seconds: 10), .. options.Split(' ')]).FailedWith(cause);

    [Fact]
    public void ALongPlotIsASummaryAndItsExcerptIsNot()
    {
        string path = Recording(seconds: 400), plot = _folder.PathOf("plot.svg");
        Tool.Run("track", path, "--plot", plot, "--compare", "fused-lite").Succeeded();
        Assert.All((string[])["median pitch", "0:05:00"], text => Assert.Contains(text, File.ReadAllText(plot)));

        Tool.Run("track", path, "--plot", plot, "--start", "5:10", "--end", "5:15").Succeeded();
        Assert.All((string[])["voiced stretches", "312"], text => Assert.Contains(text, File.ReadAllText(plot)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(600)]
    public void TheSpectrogramKeepsASoundInItsPlaceInBoundedColumns(int seconds)
    {
        Spectrogram spectrogram = new();
        IEnumerable<float> toneInLastQuarter = Enumerable.Range(0, 8000 * seconds)
            .Select(i => i < 6000 * seconds ? 0 : (float)Math.Sin(Math.Tau * 500 * i / 8000));
        foreach (float[] block in toneInLastQuarter.Chunk(777))
        {
            spectrogram.Add(block);
        }

        double[,] levels = spectrogram.Finish(topHz: 1000);
        int toneBin = (int)(500 / Spectrogram.BinHz);
        double[] atTone = [.. Enumerable.Range(0, levels.GetLength(1)).Select(column => levels[toneBin, column])];
        double onset = (double)Array.FindIndex(atTone, level => level > atTone.Max() - 6) / atTone.Length;

        Assert.InRange(atTone.Length, 500, 1600);
        Assert.Equal(0.75, onset * spectrogram.CoveredSeconds / seconds, 0.005);
    }

    [FactNeeding("env")]
    public void AnHourIsPlottedInAHeapSmallerThanItsSamples() => Tool.RunAsProcess(
        [HeapLimit(64)], "track", Recording(seconds: 3600), "--method", "fused-lite", "--plot", _folder.PathOf("a.png"))
        .Succeeded();

    [FactNeeding("env")]
    public void EvalStreamsInAHeapSmallerThanItsSamplesAndScenesExplainsAShortage()
    {
        const int Seconds = 1200;
        string path = Recording(Seconds), noise = _folder.PathOf("noise.wav");
        WavWriter.Write(noise, Speech.Samples);
        File.WriteAllText(
            _folder.PathOf("long.ref.csv"),
            Simulator.Evaluation.ReferenceFile.Format(Simulator.Evaluation.PitchReference.Regular(
                Enumerable.Range(0, 100 * Seconds).Select(hop => (double)Speech.PitchHz[hop % 1000]), 0.01)));
        string[] command = ["eval", path, "--method", "fused-lite", "--telephone", "--noise", noise];

        Tool.RunAsProcess([HeapLimit(32)], command).Succeeded();
        Tool.RunAsProcess([HeapLimit(24)], "scenes", path, "--out-dir", _folder.PathOf("scenes"))
            .FailedWith("not enough memory");
    }

    private static string HeapLimit(int megabytes) => $"DOTNET_GCHeapHardLimit={megabytes << 20:X}";

    private string Recording(int seconds)
    {
        string path = _folder.PathOf("long.wav");
        using var writer = new WavWriter(path);
        byte[] pcm = Pcm.ToInt16(Speech.Samples.AsSpan(0, 80_000));
        for (int written = 0; written < seconds; written += 10)
        {
            writer.Write(pcm);
        }

        return path;
    }
}
