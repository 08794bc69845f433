using System.Text.RegularExpressions;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>What ffmpeg tells at <c>-loglevel level+info</c>: the input's tracks, and what is wrong with it.</summary>
internal sealed partial class FfmpegLog
{
    private const string CorruptPacket = "corrupt input packet";

    private static readonly TimeSpan MappingPatience = TimeSpan.FromSeconds(2);

    private readonly List<(string Stream, string Description)> _tracks = [];
    private readonly TaskCompletionSource<string> _takenStream = new();

    /// <summary>Whether it is sure of the input's format. It takes some plain PCM for headerless AMR or GSM.</summary>
    public bool KnowsFormat => Demuxer is not (null or "amrnb" or "amrwb" or "gsm") && !DoubtsFormat;

    public string? FirstComplaint { get; private set; }

    /// <summary>From a wrapper script, or from the loader.</summary>
    public string? FirstForeignLine { get; private set; }

    public bool HasAmrPauses { get; private set; }

    /// <summary>Null if the input was not opened.</summary>
    public int? AudioTracks => Demuxer is null ? null : _tracks.Count;

    private string? Demuxer { get; set; }

    /// <summary>In other formats, a whole file may also end in a short packet.</summary>
    private bool StatesLengths => Demuxer is "caf" or "w64" or "avi" or "flv" or "voc" or "mpegts";

    private bool DoubtsFormat { get; set; }

    /// <summary>It tells of the input before it gives any audio, but by another pipe.</summary>
    public void AwaitDescription() => _takenStream.Task.Wait(MappingPatience);

    /// <summary>Null if there is only one.</summary>
    public string? DescribeTracks()
    {
        if (!_takenStream.Task.IsCompleted || _tracks.Count < 2)
        {
            return null;
        }

        int taken = _tracks.FindIndex(track => track.Stream == _takenStream.Task.Result);
        return $"track {taken + 1} of {_tracks.Count} audio tracks was read; --audio-track chooses among "
            + string.Join(", ", _tracks.Select((track, at) => $"{at + 1} ({track.Description})"));
    }

    public void Add(string line)
    {
        Match levelled = Levelled().Match(line);
        string text = levelled.Groups["text"].Value;
        if (!levelled.Success)
        {
            FirstForeignLine ??= line;
        }
        else if (levelled.Groups["level"].Value is "error" or "fatal" or "panic")
        {
            FirstComplaint ??= text.Replace("pipe:0: ", "", StringComparison.Ordinal);
            HasAmrPauses |= AmrComplaint().IsMatch(line);
        }
        else if (StatesLengths && text.Contains(CorruptPacket, StringComparison.Ordinal))
        {
            FirstComplaint ??= CorruptPacket;
        }
        else if (!_takenStream.Task.IsCompleted)
        {
            Describe(text);
        }
    }

    private void Describe(string text)
    {
        DoubtsFormat |= text.Contains("misdetection possible", StringComparison.Ordinal);
        if (Input().Match(text) is { Success: true } input)
        {
            Demuxer = input.Groups[1].Value;
        }
        else if (AudioStream().Match(text) is { Success: true, Groups: var found }
            && !_tracks.Exists(track => track.Stream == found["stream"].Value))
        {
            _tracks.Add((found["stream"].Value, $"{found["language"]} {found["codec"]}".Trim()));
        }
        else if (Mapping().Match(text) is { Success: true } mapping)
        {
            _takenStream.SetResult(mapping.Groups[1].Value);
        }
    }

    [GeneratedRegex(@"^(\[[^\]]* @ \w+\] )*\[(?<level>panic|fatal|error|warning|info)\] (?<text>.*)")]
    private static partial Regex Levelled();

    [GeneratedRegex(@"^Input #0, (\S+), from ")]
    private static partial Regex Input();

    [GeneratedRegex(@"^ {2,4}Stream #0:(?<stream>\d+)(\[\w+\])?(\((?<language>[^)]*)\))?: Audio: (?<codec>\w+)")]
    private static partial Regex AudioStream();

    [GeneratedRegex(@"^  Stream #0:(\d+) -> #0:0")]
    private static partial Regex Mapping();

    // Its AMR decoder refuses the frames that stand for a pause, and general complaints go with them.
    [GeneratedRegex(@"^\[amr[nw]b @")]
    private static partial Regex AmrComplaint();
}
