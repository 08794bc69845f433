using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Tests.Evaluation;

public sealed class SpeechLabelTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("1.500000\t2.250000\tspeech\n61.000000\t62.500000\tspeech\n")]
    [InlineData("\uFEFF1,500000\t2,250000\t\r\n61,000000\t62,500000\t\r\n")]
    [InlineData("61\t62.5\tAnn: \"well; no, 2\n\\\t100.0\t3000.0\n1.5\t2\tBob\n1.9\t2.25\tAnn\n30\t30\ta point\n")]
    [InlineData("Meeting of Monday\n\n1.5 2.25 hello, you\n2.25 61 non speech\n61 62.5 goodbye\n")]
    [InlineData("label;Start (ms);End (ms)\nspeech;1500;2250\nMusic;3000;9000\nspeech;61000;62500\n;;\n")]
    [InlineData("start,duration\n\"1,5\",\"0,75\"\n61,1.5\n")]
    [InlineData("# by ear\n0:01.5\t0:02.25\n1:01\t0:01:02.5\n")]
    public void TheSameStretchesAreReadHoweverTheyAreSaved(string text) =>
        Assert.Equal([new(1.5, 2.25), new Stretch(61, 62.5)], Read(text).Speech);

    [Theory]
    [InlineData("1\t2\ta\n4\t3\tb\n", "line 2: the label ends before it starts")]
    [InlineData("1.O\t2\ta\n", "line 1: '1.O' is not a number")]
    [InlineData("1\t2\ta\n3\n", "line 2: the label's end is missing")]
    [InlineData("1,5,2,25,speech\n", "line 1: it is unclear which commas are decimal")]
    [InlineData("1\t1\tS\n2\t2\tS\n", "every label is a point")]
    [InlineData("1\t2\t120 Hz\n", "mark voicing, not speech")]
    [InlineData("She had your dark suit\n", "line 1: expected a label")]
    [InlineData("1\t1e300\ta\n", "give times in seconds")]
    public void WhatCannotBeReadIsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("1.000000\t2.000000\t\n", true)]
    [InlineData("1\t2\tAnn\n1.5\t3\tBob\n", true)]
    [InlineData("1\t2\n3\t4\n", true)]
    [InlineData("start,end\n1,2\n", true)]
    [InlineData("Monday\n1;2;speech\n", true)]
    [InlineData("about 1\t2\tspeech\n3\t4\tspeech\n", true)]
    [InlineData("0.00,120,B2\n0.01,121,B2\n0.02,122,B2\n", false)]
    [InlineData("0.00\t120\n", false)]
    [InlineData("0.00\t0\n0.01\t120\n", false)]
    [InlineData("0.00\t120\t\n0.01\t121\t\n", false)]
    [InlineData("time\tf0\tnote\n0.00\t120\tB2\n", false)]
    [InlineData("time,f0,start,end\n0.00,120,0,1\n", false)]
    [InlineData("0 46797 She had your dark suit\n", false)]
    public void ATextFileIsToldFromPitchAndTranscripts(string text, bool areLabels) =>
        Assert.Equal(areLabels, LabelRows.AreIn(_folder.Write("a.txt", text)));

    [Fact]
    public void ShortGapsAreSpeechAndTheEdgesAndDoubtsAreNotScored()
    {
        SpeechFrame[] frames = [.. Read("1\t2\n2.3\t3\n5\t6\t?\n").Frames(seconds: 7)];
        IEnumerable<(int, bool?)> changes = frames.Index()
            .Where(one => one.Index == 0 || one.Item.IsSpeech != frames[one.Index - 1].IsSpeech)
            .Select(one => (one.Index, one.Item.IsSpeech));

        Assert.Equal(700, frames.Length);
        Assert.Equal(
            [(0, false), (90, null), (100, true), (300, null), (350, false), (490, null), (650, false)], changes);
    }

    private SpeechLabels Read(string text) => new(_folder.Write("a.labels.txt", text));
}
