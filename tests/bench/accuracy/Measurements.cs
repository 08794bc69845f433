using System.Text.Json.Nodes;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Bench.Accuracy;

/// <summary>Everything that the accuracy page reports.</summary>
/// <param name="Methods">Our methods with default settings, by name.</param>
/// <param name="ComplexGivenVoicing">Complex and its ablations, told the true voicing.</param>
/// <param name="Peers">The other trackers at their best.</param>
/// <param name="Costs">What tests/bench/mcu --json printed.</param>
internal sealed record Measurements(
    IReadOnlyDictionary<string, Scores> Methods,
    IReadOnlyDictionary<PitchOptions, Scores> ComplexGivenVoicing,
    IReadOnlyList<(Peer Peer, TunedPeer Tuned, Scores Scores)> Peers,
    JsonNode Costs)
{
    public static Measurements Take(Yardstick yardstick, string cacheFolder, Func<byte[]> costsJson)
    {
        PitchOptions[] ablations =
            [PitchOptions.None, PitchOptions.NoPhase, PitchOptions.NoSubharmonics, PitchOptions.PhaseOnly];
        var peers = Accuracy.Peers.All.Select(peer => Step(peer.Name, () =>
        {
            TunedPeer tuned = TunedPeer.Of(peer, yardstick, cacheFolder);
            return (peer, tuned, tuned.ScoreOn(yardstick));
        })).ToArray();
        return new(
            MethodNames.All.ToDictionary(
                name => name, name => Step(name, () => yardstick.Measure(MethodNames.Parse(name), "all"))),
            ablations.ToDictionary(options => options, options => Step($"complex given voicing, {options}", () =>
                yardstick.MeasureGivenVoicing(
                    new() { Method = PitchMethod.Complex, Options = options }, "tel-clean", "tel-0dB"))),
            peers,
            Step("costs", () => JsonNode.Parse(costsJson())!));
    }

    private static T Step<T>(string name, Func<T> work)
    {
        Console.Error.WriteLine(name);
        return work();
    }
}
