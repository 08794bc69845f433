using System.CommandLine;
using NanoPitch.Cli.Options;
using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Cli.Eval;

/// <summary>The options that say how speech is degraded before it is scored.</summary>
internal sealed class ConditionOptions
{
    public const double LowestSnrDb = -40;
    public const double HighestSnrDb = 100;

    private readonly Option<bool> _telephone = new("--telephone")
    {
        Description = "Pass the sound through 300 to 3400 Hz and G.711",
    };

    private readonly Option<string[]> _noises = new("--noise")
    {
        HelpName = "file",
        Description = "Also score with this noise added; may be repeated",
    };

    private readonly Option<string[]> _snrs = new("--snr")
    {
        HelpName = "dB list",
        Description = "Active speech level over noise level [default: 0]",
    };

    public ConditionOptions(Command command)
    {
        command.Add(_telephone);
        command.Add(_noises);
        command.Add(_snrs);
    }

    public string[] NoisePaths(ParseResult parsed) => [.. (parsed.GetValue(_noises) ?? []).Distinct()];

    /// <summary>The clean condition, then each noise at each SNR.</summary>
    public Condition[] Read(ParseResult parsed, Terminal terminal)
    {
        // Adding 0 turns -0 into 0, which names the same condition.
        double[] snrsDb =
        [
            .. parsed.Listed(_snrs).Select(text => OptionValues.Number(_snrs, text, LowestSnrDb, HighestSnrDb) + 0)
                .Distinct(),
        ];
        Noise[] noises = [.. NoisePaths(parsed).Select(path => Noise.Read(path, terminal.Warn, terminal.Interrupted))];
        if (snrsDb.Length > 0 && noises.Length == 0)
        {
            throw new UsageException("--snr needs a --noise file to add");
        }

        if (noises.CountBy(noise => noise.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new UsageException($"two noise files are named '{twice}', so their results could not be told apart");
        }

        bool telephone = parsed.GetValue(_telephone);
        return
        [
            new(telephone),
            .. from noise in noises from snrDb in snrsDb.DefaultIfEmpty() select new Condition(telephone, noise, snrDb),
        ];
    }
}
