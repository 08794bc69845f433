using System.Runtime.CompilerServices;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using Xunit.Abstractions;

namespace NanoPitch.Tests.Behaviour;

/// <summary>
/// Tests a behaviour as a rate over seeded examples of its whole kind. A network is never right on every input, and
/// which ones it misses changes with its seed, so a few chosen inputs would only measure luck. A detailed log shows
/// every rate.
/// </summary>
public abstract class SweptBehaviour
{
    private readonly ITestOutputHelper _output;

    private protected SweptBehaviour(TrackerChoice choice, ITestOutputHelper output) =>
        (Choice, _output) = (choice, output);

    private protected TrackerChoice Choice { get; }

    private protected TrackRow[] Track(float[] samples) => AudioTracker.Track(samples, Choice);

    /// <summary>The rate is of rows, with each example counting the same.</summary>
    private protected void AssertRows(
        int examples, double mostWrongPercent, Func<SeededRandom, IEnumerable<bool>> areRight,
        [CallerMemberName] string name = "")
    {
        // Average() throws for an example with no rows.
        double[] wrong =
            [.. Enumerable.Range(0, examples).Select(seed => areRight(new(seed)).Average(right => right ? 0 : 100.0))];
        string figure = $"figure {GetType().Name + " " + name,-90} {wrong.Average(),6:0.00}  limit {mostWrongPercent}";
        IEnumerable<string> worst = wrong.Index().OrderByDescending(one => one.Item).Take(5)
            .Select(one => $"{one.Index} ({one.Item:0}%)");
        _output.WriteLine(figure);
        Assert.True(wrong.Average() <= mostWrongPercent, $"{figure}; the worst seeds are {string.Join(", ", worst)}");
    }

    /// <summary>The rate is of whole examples.</summary>
    private protected void AssertExamples(
        int examples, double mostWrongPercent, Func<SeededRandom, bool> isRight, [CallerMemberName] string name = "") =>
        AssertRows(examples, mostWrongPercent, random => [isRight(random)], name);
}
