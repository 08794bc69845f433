using System.Runtime.InteropServices;
using NanoPitch.Simulation;
using Xunit;

namespace Intercom.Tests;

public class IntercomTests
{
    private readonly SimulatedBoard _board = new();

    [Fact]
    public void ItTransmitsAndLightsTheLedWhileSomebodyTalks()
    {
        (double from, double to) = HearAPhrase();
        _board.Run(typeof(Program));

        foreach (int pin in new[] { Program.TransmitPin, Program.TalkLedPin })
        {
            (double rise, double fall) = Assert.Single(_board.Pin(pin).HighSpans);
            Assert.InRange(rise - from, 0, 0.2);
            Assert.InRange(fall - to, 0, 0.45);
        }
    }

    [Fact]
    public void TheRadioGetsTheAudioFromBeforeTheFirstSyllable()
    {
        (double from, double to) = HearAPhrase();
        _board.Run(typeof(Program));

        LinkLog radio = _board.Port("COM3").Log;
        short[] samples = MemoryMarshal.Cast<byte, short>(radio.Bytes).ToArray();
        Assert.InRange(Array.FindIndex(samples, sample => sample > 30) / 8000.0, 0.1, 0.25);
        Assert.InRange(samples.Length / 8000.0 - (to - from), 0.1, 0.6);
        (double rise, double fall) = Assert.Single(_board.Pin(Program.TransmitPin).HighSpans);
        Assert.All(radio.Writes, write => Assert.InRange(write.Seconds, rise, fall));
    }

    [Fact]
    public void ItIsDeafWhileItsLoudspeakerPlays()
    {
        (double farFrom, double farTo) = HearAPhrase();
        (double nearFrom, _) = HearAPhrase();
        _board.At(farFrom - 0.1, () => _board.Pin(Program.LoudspeakerPin).Drive(true));
        _board.At(farTo, () => _board.Pin(Program.LoudspeakerPin).Drive(false));
        _board.Run(typeof(Program));

        Assert.InRange(Assert.Single(_board.Pin(Program.TransmitPin).HighSpans).From - nearFrom, 0, 0.2);
    }

    [Fact]
    public void ABuzzIsNotTransmitted()
    {
        _board.Microphone.PlayQuiet(1);
        _board.Microphone.Play([.. Enumerable.Range(0, 3 * 8000).Select(n => 0.002f * (n % 50 - 25))]);
        _board.Run(typeof(Program));

        Assert.Contains(_board.Uart.Log.Frames, sent => sent.Frame.IsVoiced);
        Assert.Empty(_board.Pin(Program.TransmitPin).HighSpans);
    }

    [Fact]
    public void EveryFrameReachesTheUartMeanwhile()
    {
        HearAPhrase();
        _board.Run(typeof(Program));

        var frames = _board.Uart.Log.Frames.Select(sent => sent.Frame).ToList();
        Assert.Equal(Enumerable.Range(0, frames.Count), frames.Select(frame => (int)frame.Index));
        Assert.Equal(_board.Microphone.Seconds, frames.Count / 100.0, 0.02);
        Assert.Contains(frames, frame => frame.IsSpeech);
    }

    [Fact]
    public void AnUnpluggedMicrophoneEndsTheTransmission()
    {
        (double from, _) = HearAPhrase();
        _board.Microphone.Unplug(from + 0.5, 10);
        _board.Run(typeof(Program));

        Assert.InRange(Assert.Single(_board.Pin(Program.TransmitPin).HighSpans).To - from, 0.5, 1);
    }

    /// <summary>Adds a phrase between two pauses, and returns when it begins and ends.</summary>
    private (double From, double To) HearAPhrase()
    {
        _board.Microphone.PlayQuiet(1);
        double from = _board.Microphone.Seconds;
        _board.Microphone.Play("phrase.wav");
        double to = _board.Microphone.Seconds;
        _board.Microphone.PlayQuiet(1);
        return (from, to);
    }
}
