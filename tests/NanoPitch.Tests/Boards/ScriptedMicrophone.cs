namespace NanoPitch.Tests.Boards;

/// <summary>Gives a <see cref="PitchDevice"/> set reads and gaps, with no board around it.</summary>
internal sealed class ScriptedMicrophone : IMicrophone
{
    private readonly Queue<(byte[] Audio, int LostSamples)> _reads = [];

    public byte[] Buffer { get; } = new byte[1 << 16];

    public ScriptedMicrophone Add(byte[] audio, int lostSamplesBefore = 0)
    {
        _reads.Enqueue((audio, lostSamplesBefore));
        return this;
    }

    public int Read(out int lostSamples)
    {
        (byte[] audio, lostSamples) = _reads.Count > 0 ? _reads.Dequeue() : ([], 0);
        audio.CopyTo(Buffer, 0);
        return audio.Length;
    }
}
