using System.Globalization;
using System.Text;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Tests.Output;

public class TrackFormatTests
{
    private static readonly TrackRow[] Rows =
    [
        new(0, 99.996, 0.9996, true), new(0.01, 104, 0.5, true), new(0.02, 55.5, 0.004, false),
        new(0.03, 250.254, 0.75, true),
    ];

    [Theory]
    [InlineData("csv", false, "time,frequency,confidence,voiced\n"
        + "0.000,100.00,1.000,1\n0.010,104.00,0.500,1\n0.020,0.00,0.004,0\n0.030,250.25,0.750,1\n")]
    [InlineData("csv", true, "time,frequency,confidence,voiced\n"
        + "0.000,100.00,1.000,1\n0.010,104.00,0.500,1\n0.020,55.50,0.004,0\n0.030,250.25,0.750,1\n")]
    [InlineData("mir-eval", false, "0.000\t100.00\n0.010\t104.00\n0.020\t0.00\n0.030\t250.25\n")]
    [InlineData("mir-eval", true, "0.000\t100.00\n0.010\t104.00\n0.020\t-55.50\n0.030\t250.25\n")]
    [InlineData("audacity", false, "0.000\t0.015\t102 Hz\n0.025\t0.030\t250 Hz\n")]
    public void TheTextIsStable(string format, bool keepUnvoiced, string expected) =>
        Assert.Equal(expected, Write(format, keepUnvoiced, Rows));

    [Theory]
    [InlineData("csv", "time,frequency,confidence,voiced,speech_confidence,speech\n"
        + "0.000,100.00,1.000,1,0.000,0\n0.010,104.00,0.500,1,0.250,1\n0.020,0.00,0.004,0,0.500,1\n")]
    [InlineData("json", """
        {"time":0.000,"frequency":100.00,"confidence":1.000,"voiced":true,"speech_confidence":0.000,"speech":false}
        {"time":0.010,"frequency":104.00,"confidence":0.500,"voiced":true,"speech_confidence":0.250,"speech":true}
        {"time":0.020,"frequency":0.00,"confidence":0.004,"voiced":false,"speech_confidence":0.500,"speech":true}

        """)]
    [InlineData("audacity", "0.005\t0.020\tspeech\n")]
    public void SpeechIsWrittenOnlyOnRequest(string format, string expected)
    {
        TrackRow[] rows = [.. Rows[..3].Select((row, at) => row with { Speech = at > 0, SpeechConfidence = at / 4.0 })];

        Assert.Equal(expected, Write(format, keepUnvoiced: false, rows, hasSpeech: true));
        Assert.Equal(Write(format, keepUnvoiced: false, Rows[..3]), Write(format, keepUnvoiced: false, rows));
    }

    [Fact]
    public void JsonHasOneObjectALine() => Assert.Equal(
        """
        {"time":0.010,"frequency":104.00,"confidence":0.500,"voiced":true}
        {"time":0.020,"frequency":0.00,"confidence":0.004,"voiced":false}

        """,
        Write("json", keepUnvoiced: false, Rows[1..3]));

    [TheoryNeeding("praat")]
    [InlineData(0, 4, "0.03 3 0:100 0.01:104 0.03:250.25")]
    [InlineData(2, 3, "0.02 0")]
    public void PraatOpensThePitchTier(int firstRow, int endRow, string expected)
    {
        using var folder = new TempFolder();
        folder.Write("a.PitchTier", Write("pitchtier", keepUnvoiced: false, Rows[firstRow..endRow]));
        string script = folder.Write("list.praat", """
            Read from file: "a.PitchTier"
            end = Get end time
            count = Get number of points
            writeInfo: end, " ", count
            for i to count
                time = Get time from index: i
                hz = Get value at index: i
                appendInfo: " ", time, ":", hz
            endfor
            """);
        Assert.Equal(
            expected, ExternalProgram.Run("praat", "--no-pref-files", "--run", script).Succeeded().Output.Trim());
    }

    [Fact]
    public void NumbersAreWrittenAsDotNetWritesThem()
    {
        var random = new Random(1);
        using var stream = new MemoryStream();
        var text = new AsciiWriter(stream);
        var expected = new StringBuilder();
        for (int i = 0; i < 20_000; i++)
        {
            double value = (random.NextDouble() + 0.6) * Math.Pow(10, random.Next(-4, 9)) is var size
                && size > 1 && i % 3 == 0 ? -size : size;
            text.Append(value, i % 4).Append(" "u8);
            expected.Append(value.ToString($"F{i % 4}", CultureInfo.InvariantCulture)).Append(' ');
        }

        text.Flush();
        Assert.Equal(expected.ToString(), Encoding.ASCII.GetString(stream.ToArray()));
    }

    [Fact]
    public void TheSummaryLeavesOutUnvoicedRowsAndOutliers()
    {
        var summary = new TrackSummary();
        for (int i = 0; i < 400; i++)
        {
            summary.Add(new TrackRow(i / 100.0, 101 + i, 0.5, Voiced: i < 100));
        }

        Assert.Equal(
            "4.0 s, 25% voiced, median 150 Hz, range 105 to 195 Hz (5th to 95th percentile)", summary.ToString());
    }

    private static string Write(string format, bool keepUnvoiced, TrackRow[] rows, bool hasSpeech = false)
    {
        using var stream = new MemoryStream();
        using TrackWriter writer =
            TrackFormat.All.Single(known => known.Name == format).CreateWriter(stream, new(keepUnvoiced, hasSpeech));
        Array.ForEach(rows, writer.Write);
        writer.Finish();
        return Encoding.ASCII.GetString(stream.ToArray());
    }
}
