using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;

namespace NanoPitch.Tests.Firmware;

public sealed class IntervalsTests
{
    [Theory]
    [InlineData(440, 440, 0)]
    [InlineData(880, 440, 1200)]
    [InlineData(55, 440, -3600)]
    [InlineData(261.6256, 440, -900)] // middle C
    [InlineData(300, 200, 701.955)] // a just fifth
    [InlineData(80, 81, -21.506)] // the syntonic comma
    [InlineData(442, 440, 7.851)]
    public void KnownIntervals(float pitchHz, float referenceHz, double cents)
    {
        Assert.Equal(cents, Intervals.Cents(pitchHz, referenceHz), 0.001);
        Assert.Equal(cents / 100, Intervals.Semitones(pitchHz, referenceHz), 0.00001);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-440)]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    public void WhatIsNoFrequencyIsNamed(float hz)
    {
        Assert.Throws<ArgumentOutOfRangeException>("pitchHz", () => Intervals.Semitones(hz, 440));
        Assert.Throws<ArgumentOutOfRangeException>("pitchHz", () => Intervals.Cents(hz, 440));
        Assert.Throws<ArgumentOutOfRangeException>("referenceHz", () => Intervals.Semitones(440, hz));
        Assert.Throws<ArgumentOutOfRangeException>("referenceHz", () => Intervals.Cents(440, hz));
    }

    [Fact]
    public void SoIsAMissingFrame() =>
        Assert.Throws<ArgumentNullException>("frame", () => Intervals.CentsFrom(null!, 440));

    [Fact]
    public void ATrackedToneIsAFifthAboveItsReference()
    {
        float[] sawtooth = [.. Enumerable.Range(0, 4000).Select(sample => ((sample % 40) - 20) / 100f)];
        Tuner tuner = Hear(sawtooth, new PitchSettings(), referenceHz: 200 / 1.5f);

        Assert.Equal(7.02, tuner.Heard[^1].Semitones, 0.05);
        Assert.Equal(702, tuner.Heard[^1].Cents, 5f);
    }

    /// <summary>So an output need not guard against an exception in a pause.</summary>
    [Theory]
    [InlineData(PitchOptions.None)]
    [InlineData(PitchOptions.IdleGate)]
    public void EvenSilenceHasAnInterval(PitchOptions options) => Assert.All(Enum.GetValues<PitchMethod>(), method =>
    {
        Tuner tuner = Hear(new float[8000], new PitchSettings { Method = method, Options = options }, referenceHz: 50);

        Assert.NotEmpty(tuner.Heard);
        Assert.All(tuner.Heard, heard => Assert.InRange(heard.Semitones, 0, 40));
    });

    [Fact]
    public void OnlyAnErrorAllocatesOnTheDevice()
    {
        using var module = ModuleDefinition.ReadModule(DeviceAssemblies.PathOf("NanoPitch.Intervals"));
        Instruction[] instructions =
            [.. module.GetType("NanoPitch.Intervals").Methods.SelectMany(method => method.Body.Instructions)];

        Assert.All(
            instructions.Where(step => step.OpCode.Code is Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr),
            step => Assert.Equal(Code.Throw, AfterArguments(step).Next.OpCode.Code));
        Assert.Equal(
            ["Log", "get_FrequencyHz"],
            instructions.Where(step => step.OpCode.Code is Code.Call or Code.Callvirt)
                .Select(step => (MethodReference)step.Operand).Where(method => method is not MethodDefinition)
                .Select(method => method.Name).Order(StringComparer.Ordinal));
    }

    private static Instruction AfterArguments(Instruction step) =>
        step.OpCode.Code == Code.Ldstr ? AfterArguments(step.Next) : step;

    private static Tuner Hear(float[] sound, PitchSettings settings, float referenceHz)
    {
        Tuner tuner = new(referenceHz);
        byte[] pcm = Pcm.ToInt16(sound);
        new PitchTracker(settings, tuner).Write(pcm, 0, pcm.Length);
        return tuner;
    }

    private sealed class Tuner(float referenceHz) : IPitchOutput
    {
        public List<(float Semitones, float Cents)> Heard { get; } = [];

        public void Write(PitchFrame frame) =>
            Heard.Add((frame.SemitonesFrom(referenceHz), frame.CentsFrom(referenceHz)));
    }
}
