using System.Text;
using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Tests.Evaluation;

public sealed class ReferenceFileTests : IDisposable
{
    private const string Plain = "time,frequency\n0.00,0\n0.01,212.5\n0.02,nan\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Plain)]
    [InlineData("\uFEFFtime,frequency\r\n0.00,0\r\n0.01,212.5\r\n0.02,nan\r\n")]
    [InlineData("time,frequency\r0.00,0\r0.01,212.5\r0.02,NaN")]
    [InlineData("time;frequency\n0,00;0\n0,01;212,5\n0,02;nan\n")]
    [InlineData("sep=;\nZeit;Grundfrequenz\n0;0;\n0,01;212,5;\n;;\n0,02;#N/A;\n")]
    [InlineData("2024 time and pitch of talker 1,\n\nTime (s),F0 (Hz)\n0,0\n0.01, 212.5\n0.02,nan\n")]
    [InlineData("\"time\",\"frequency\"\n\"0,00\",\"0\"\n\"0,01\",\"212,5\"\n\"0,02\",\"nan\"\n")]
    [InlineData("# mir_eval\n0.0e+00\t-100\n1.0e-02\t2.125e+02\n# more\n2.0e-02\tnan\n")]
    [InlineData("  0,00   0,0\n  0,01 212,5\n  0,02   nan\n")]
    [InlineData("0,00;0.0\n0,01;212.5\n0,02;nan\n")]
    [InlineData("file,f0,time_ms\na,0,0\na,212.5,10\na,NA,20\n")]
    [InlineData("time,frequency,confidence,voiced\n0,180,0.1,0\n0.01,212.5,0.9,1\n0.02,nan,,\n")]
    [InlineData("Time_s   F0_Hz\n0   --undefined--\n0.01   212.5\n0.02   nan\n")]
    public void TheSameReferenceReadsTheSameHoweverItWasSaved(string text) => AssertIsPlain(Read("a.ref.csv", text));

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void TheEncodingDoesNotMatter(string name, bool withMark)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        AssertIsPlain(ReferenceFile.Read(_folder.Write(
            "a.txt", [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes("Fréquence\n" + Plain)])));
    }

    [Theory]
    [InlineData("time,midi\n0,0\n0.01,57\n")]
    [InlineData("Zeit;Pitch (MIDI)\n0;0\n0,01;57,0\n")]
    [InlineData("time\tmidi_note\n0\t-57\n0.01\t57\n")]
    [InlineData("Time (s),F0 (semitones re 440 Hz)\n0,--undefined--\n0.01,-12\n")]
    [InlineData("time,f0_st110,voiced\n0,0,0\n0.01,12,1\n")]
    [InlineData("time,cents re 13.75 Hz\n0,0\n0.01,4800\n")]
    [InlineData("frameTime;F0semitoneFrom13.75Hz\n0;0\n0.01;48\n")]
    [InlineData("time,midi,f0\n0,0,0\n0.01,1,220\n")]
    public void NotesAndSemitonesBecomeHertz(string text)
    {
        StreamedReference reference = Open("a.csv", text);

        Assert.Equal([0, 220], reference.Frames.Select(frame => Math.Round(frame.PitchHz, 6)));
        Assert.Empty(reference.Remarks);
    }

    [FactNeeding(Needs.Shared)]
    public void TheReportedMidiReferenceIsAt150Hertz() => Assert.Equal(
        150, ReferenceFile.Read(Path.Combine(Repository.Shared, "cases", "files", "midi.ref.csv")).PitchHz.Max(), 0.1);

    [Theory]
    [InlineData("t,f0,confidence\n0,97,0.1\n0.01,150,0.6\n0.02,151,0.9\n", null, "0 150 151", "confidence of 0.5")]
    [InlineData("t,f0,confidence\n0,97,0.1\n0.01,150,0.6\n0.02,151,0.9\n", 0.7f, "0 0 151", "confidence of 0.7")]
    [InlineData("t,f0,confidence\n0,0,0\n0.01,150,0.2\n0.02,151,0.9\n", null, "0 150 151", "low confidence")]
    [InlineData("t,f0,confidence\n0,0,0\n0.01,150,0.2\n0.02,151,0.9\n", 0.5f, "0 0 151", "confidence of 0.5")]
    [InlineData("0,0\n0.01,150\n", 0.5f, "0 150", "no confidence")]
    [InlineData("0.03,150\n0.04,151\n0.05,152\n0.08,153\n", null, "0 0 0 150 151 152 0 0 153 0 0", "only voiced rows")]
    [InlineData("0,150\n0.01,151\n", null, "150 151", "pauses count as voiced")]
    [InlineData("0,nan\n0.01,151\n", null, "NaN 151", "nan means no reference")]
    [InlineData("time,pitch\n0,0\n0.01,57\n", null, "0 57", "as in MIDI notes or semitones")]
    public void WhatATableLeavesOpenIsSettledAndSaid(string text, float? threshold, string pitchHz, string remark)
    {
        StreamedReference reference = Open("a.csv", text, threshold);
        PitchReference whole = PitchReference.Of(reference.Covering(0.105));

        Assert.Equal(pitchHz, string.Join(' ', whole.PitchHz));
        AssertIs([.. whole.PitchHz.Select((_, frame) => frame / 100.0)], whole.PitchHz, whole);
        Assert.Contains(remark, Assert.Single(reference.Remarks), StringComparison.Ordinal);
    }

    [Fact]
    public void WhatWeWriteReadsBack() =>
        AssertIsPlain(Read("b.ref.csv", ReferenceFile.Format(Read("a.ref.csv", Plain))));

    [Theory]
    [InlineData(
        "a.csv", "time,frequency\n0,00,0\n0,01,212,5\n", "line 2: 3 values where 2 are expected; with decimal commas")]
    [InlineData("a.csv", "0,00,0,00\n0,01,212,50\n", "line 1: 4 values where 2 are expected")]
    [InlineData("a.csv", "0,5;100\n1.000;100\n", "line 2: '1.000' is ambiguous, as line 1 has ','")]
    [InlineData("a.csv", "time,frequency\n0.00,0\n0.01,\n", "line 3: the frequency is empty")]
    [InlineData("a.csv", "0.00,abc\n0.01,100\n", "line 1: 'abc' is not a number")]
    [InlineData("a.csv", "0.00,100\n\n0.00,100\n", "line 3: the time is not later than on line 1")]
    [InlineData("a.csv", "0.00,100\n0.01,Infinity\n", "line 2: 'Infinity' is not a number")]
    [InlineData("a.csv", "0,0\n212.5,0.01\n", "line 2: 0.01 Hz is no pitch of a voice")]
    [InlineData("a.csv", "time,f0,pitch\n0,1,2\n", "line 1: it is unclear which column to read: f0 or pitch")]
    [InlineData("a.csv", "time,frequency\n", "it holds no frames")]
    [InlineData("a.csv", "0,100\n#DIV/0!,100\n", "line 2: '#DIV/0!' is not a number")]
    [InlineData("a.csv", "0,100\n,100\n", "line 2: a number is missing")]
    [InlineData("a.csv", "time,frequency,voiced\n0,100,\n", "line 2: voiced is '', but must be 0 or 1")]
    [InlineData("a.csv", "0,100\n10,100\n20,100\n", "line 2: the frames are a second or more apart")]
    [InlineData("a.csv", "time,semitones\n0,50\n", "line 1: 'semitones' does not say which pitch is 0")]
    [InlineData("a.csv", "time,F0 (mel)\n0,150\n", "line 1: 'F0 (mel)' is not in hertz")]
    [InlineData("a.csv", "time,st re 100 Hz\n0,0\n", "line 2: 0 may mean 100 Hz or unvoiced")]
    [InlineData("a.csv", "time,f0,confidence\n0,100,80\n", "its confidences go above 1")]
    [InlineData("a.f0ref", "nan\n100\n", "line 1: 'nan' is not a number")]
    [InlineData("a.f0ref", "#DIV/0!\n100\n", "line 1: '#DIV/0!' is not a number")]
    [InlineData("a.csv", "", "it holds no frames")]
    [InlineData("a.csv", "A title\n", "no rows of time and frequency")]
    [InlineData("a.f0", "0 0 1 1\n100 1 1\n", "line 2: a PTDB-TUG reference has four values")]
    [InlineData("a.pev", "LBD : \n0\nx\n", "line 3: 'x' is not a number")]
    [InlineData("a.fx", "10 100\n", "no form feed")]
    [InlineData("a.fx", "\f\n20 100\n10 100\n", "line 3: times must rise")]
    [InlineData("a.fx", "\f\n1e15 100\n", "line 2: times must rise, and stay within a day")]
    public void AnAmbiguousOrBrokenFileIsRefusedWithItsLine(string name, string text, string cause)
    {
        string message = Assert.Throws<InvalidDataException>(() => Read(name, text)).Message;
        Assert.StartsWith(_folder.PathOf(name), message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a.f0", "0.0 0.0 12.5 0.2\n210.5 1.0 800.1 0.9\n")]
    [InlineData("a.f0", "0.00 0\n0.01 210.5\n")]
    [InlineData("a.f0ref", "0\n129.5\n")]
    [InlineData("a.pev", "LBD :\n0\n100\n")]
    [InlineData("a.fx", "\f\n5.5 100.5\n15.5 110.5\n=\n")]
    public void EveryFormatSurvivesASpreadsheet(string name, string text)
    {
        PitchReference plain = Read(name, text);
        string saved = $"Pitch of talker one\n{text.Replace(' ', ';').Replace('.', ',')}".Replace("\n", "\r\n");
        AssertIs(plain.TimesSeconds, plain.PitchHz, Read(name, '\uFEFF' + saved));
    }

    [Fact]
    public void PtdbFramesLieAtTheMiddleOfTheirWindows() =>
        AssertIs([0.016, 0.026], [0, 210.5], Read("ref_F01_sa1.f0", "0.0 0.0 12.5 0.2\n210.5 1.0 800.1 0.9\n"));

    [Fact]
    public void KeeleHoldsPeriodsAndMarksDoubtfulFrames() => AssertIs(
        [0, 0.01, 0.02, 0.03],
        [0, 200, double.NaN, double.NaN],
        Read("f1.pev", "LHD : V1\nSAM : 100\nLBD : \n0 \n100 \n-1 \n-98 \nELF:\n"));

    [Fact]
    public void AnFdaContourIsReadOffBetweenItsPeriodsAndNotAcrossBreaks() => AssertIs(
        [0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06],
        [0, 105, 115, 0, 200, 0, 0],
        PitchReference.Of(
            Open("rl001.fx", "Format\tXMG\nYMax\t400\n\f\n5 100\n15 110\n25 120\n=\n38 200\n43 200\n=\n")
                .Covering(0.065)));

    [Fact]
    public void AResampledFdaReferenceHasAFrameEvery15Milliseconds() =>
        AssertIs([0, 0.015], [0, 129.5], Read("rl001.f0ref", "0\n129.5\n"));

    private static void AssertIsPlain(PitchReference reference) =>
        AssertIs([0, 0.01, 0.02], [0, 212.5, double.NaN], reference);

    private static void AssertIs(double[] times, double[] pitchHz, PitchReference reference)
    {
        Assert.Equal(times, reference.TimesSeconds, (expected, actual) => Math.Abs(expected - actual) < 1e-9);
        Assert.Equal(pitchHz, reference.PitchHz);
    }

    private StreamedReference Open(string name, string text, float? threshold = null) =>
        ReferenceFile.Open(_folder.Write(name, text), threshold);

    private PitchReference Read(string name, string text) => ReferenceFile.Read(_folder.Write(name, text));
}
