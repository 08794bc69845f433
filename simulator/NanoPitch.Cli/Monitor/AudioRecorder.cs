using NanoPitch.Simulator.Audio;

namespace NanoPitch.Cli.Monitor;

/// <summary>Writes a board's audio to a WAV file, with silence for lost hops so that it keeps time.</summary>
internal sealed class AudioRecorder(string path) : IDisposable
{
    private const int LongestSilenceHops = 1000;

    private readonly byte[] _silence = new byte[Packet.AudioBytes];
    private readonly WavWriter _wav = new(path);
    private long _firstHop;
    private long _nextHop;
    private long _hops;
    private long _silentHops;
    private long _omittedHops;

    public bool HasAudio => _hops > 0;

    public string Summary => $"{path}: {_hops / 100.0:0.00} s of audio from time {_firstHop / 100.0:0.00} on"
        + (_silentHops > 0 ? $", of which {_silentHops * 10} ms were lost and are silence" : "")
        + (_omittedHops > 0 ? $"; long gaps were cut to 10 s, which leaves out {_omittedHops / 100.0:0.00} s" : "");

    public void Add(long hop, ReadOnlySpan<byte> pcm)
    {
        if (!HasAudio)
        {
            _firstHop = _nextHop = hop;
        }

        long missing = Math.Clamp(hop - _nextHop, 0, LongestSilenceHops);
        for (long i = 0; i < missing; i++)
        {
            _wav.Write(_silence);
        }

        _wav.Write(pcm);
        _silentHops += missing;
        _omittedHops += Math.Max(0, hop - _nextHop - missing);
        _hops += missing + 1;
        _nextHop = hop + 1;
    }

    public void Dispose() => _wav.Dispose();
}
