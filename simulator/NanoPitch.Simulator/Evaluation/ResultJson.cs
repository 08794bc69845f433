using System.Text.Json;
using System.Text.Json.Nodes;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Results as JSON. Later versions of the format may add fields, but keep these.</summary>
internal static class ResultJson
{
    private const int Version = 1;

    public static string Format(Result[] results, int recordings, bool oracleVoicing, bool withSpeech) => new JsonObject
    {
        ["version"] = Version,
        ["recordings"] = recordings,
        ["oracle_voicing"] = oracleVoicing,
        ["results"] = new JsonArray([.. results.Select(result => Describe(result, withSpeech))]),
    }.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" });

    private static JsonObject Describe(Result result, bool withSpeech)
    {
        (string tracker, Condition condition, Score score, string? folder) = result;
        JsonObject json = new()
        {
            ["tracker"] = tracker,
            ["condition"] = condition.Name,
            ["telephone"] = condition.Telephone,
            ["noise"] = condition.Noise?.Name,
            ["snr_db"] = condition.Noise is null ? null : condition.SnrDb,
            ["frames"] = score.Frames,
            ["voiced_frames"] = score.VoicedFrames,
        };
        if (folder is not null)
        {
            json["folder"] = folder;
        }

        if (withSpeech)
        {
            json["speech_frames"] = score.Speech.SpeechFrames;
            json["silent_frames"] = score.Speech.SilentFrames;
        }

        foreach (Measure measure in Measure.All.Concat(withSpeech ? Measure.OfSpeech : []))
        {
            json[measure.Name.ToLowerInvariant()] = Figure(measure.Of(score));
        }

        json["calibration_error"] = Figure(score.Reliability.CalibrationError);
        json["reliability"] = new JsonArray([.. score.Reliability.Bins.Select(bin => new JsonObject
        {
            ["from"] = bin.From,
            ["to"] = bin.To,
            ["frames"] = bin.Frames,
            ["mean_confidence"] = Figure(bin.MeanConfidence),
            ["share_voiced"] = Figure(bin.ShareVoiced),
        })]);
        return json;
    }

    private static double? Figure(double value) => double.IsNaN(value) ? null : Math.Round(value, 4);
}
