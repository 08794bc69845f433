using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Tests.Behaviour;

internal static class TrackAssert
{
    /// <summary>About 20%, beyond which an error is gross.</summary>
    public const double GrossCents = 300;

    /// <summary>Asserts something of every row, and tells how many fail and which is the first.</summary>
    public static void Every(IEnumerable<TrackRow> track, Func<TrackRow, bool> holds, string what)
    {
        TrackRow[] rows = [.. track];
        Assert.NotEmpty(rows);
        TrackRow[] failures = [.. rows.Where(row => !holds(row))];
        Assert.True(failures.Length == 0,
            $"{failures.Length} of {rows.Length} rows are not {what}, first {failures.FirstOrDefault()}");
    }

    /// <summary>Gathers the failures of many cases, so that one run shows them all.</summary>
    public static void ForEach<T>(IEnumerable<T> cases, Action<T> check)
    {
        string[] failures =
        [
            .. cases.Select(one => Record.Exception(() => check(one)) is { } failure
                ? $"{one}: {failure.Message}"
                : null).OfType<string>(),
        ];
        Assert.True(failures.Length == 0, string.Join('\n', failures));
    }

    public static IEnumerable<TrackRow> Between(this TrackRow[] track, double fromSeconds, double toSeconds) =>
        track.Where(row => row.TimeSeconds > fromSeconds - 1e-6 && row.TimeSeconds < toSeconds + 1e-6);

    /// <summary>For each truly voiced frame, whether its row is voiced with no gross error.</summary>
    public static IEnumerable<bool> Finding(this IEnumerable<TrackRow> track, LabelledAudio truth) => track
        .Zip(truth.PitchHz).Where(pair => pair.Second > 0)
        .Select(pair => pair.First.IsVoicedNear(pair.Second, GrossCents));

    public static bool IsVoicedNear(this TrackRow row, double hz, double cents) =>
        row.Voiced && Cents(row.FrequencyHz, hz) <= cents;

    public static double Cents(double hz, double otherHz) => Math.Abs(1200 * Math.Log2(hz / otherHz));

    public static float TrueHz(this LabelledAudio audio, TrackRow row) =>
        audio.PitchHz[Math.Min(Signal.Hops(row.TimeSeconds), audio.PitchHz.Length - 1)];
}
