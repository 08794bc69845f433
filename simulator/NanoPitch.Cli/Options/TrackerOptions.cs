using System.CommandLine;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Options;

/// <summary>The options of every command that tracks pitch.</summary>
internal sealed class TrackerOptions
{
    // Each in the order of its values.
    private static readonly string[] VoicingNames = ["default", "calibrated", "five-step"];
    private static readonly string[] AblationNames = ["no-phase", "no-subharmonics", "phase-only"];
    private static readonly PitchOptions[] Ablations =
        [PitchOptions.NoPhase, PitchOptions.NoSubharmonics, PitchOptions.PhaseOnly];

    private readonly Option<string>? _method;
    private readonly SettingOptions _settings;
    private readonly Option<string> _voicing =
        new("--voicing") { HelpName = "detector", Description = "calibrated or five-step [default: the method's own]" };
    private readonly Option<bool>[] _ablations =
    [
        new($"--{AblationNames[0]}") { Description = "complex: sum amplitudes only" },
        new($"--{AblationNames[1]}") { Description = "complex: leave out subharmonic subtraction" },
        new($"--{AblationNames[2]}") { Description = "complex: ignore amplitudes" },
    ];

    private readonly Option<bool> _idleGate = new("--idle-gate") { Description = "Skip the analysis of silence" };
    private readonly Option<bool> _lowDelay =
        new("--low-delay") { Description = "fused, fused-lite: a frame 20 ms after its sound instead of 50" };

    /// <summary>Adds the options to a command; all but --method for a command that takes several methods.</summary>
    public TrackerOptions(Command command, bool withMethod = true)
    {
        if (withMethod)
        {
            _method = new("--method")
            {
                HelpName = "name",
                Description = $"{string.Join(", ", MethodNames.All)} [default: fused]",
            };
            command.Add(_method);
        }

        _settings = new SettingOptions(command);
        Option[] options = [_voicing, _lowDelay, .. _ablations, _idleGate];
        foreach (Option option in options)
        {
            command.Add(option);
        }
    }

    /// <summary>The threshold, if the user gave one.</summary>
    public float? ReadThreshold(ParseResult parsed) => (float?)_settings.Read(parsed, SettingKey.Threshold);

    /// <summary>The choice that the options make, for <paramref name="method"/> if that is given.</summary>
    /// <param name="withSpeech">Whether the command will show the speech decision.</param>
    public TrackerChoice Read(ParseResult parsed, bool withSpeech, PitchMethod? method = null)
    {
        if (!withSpeech && _settings.GivenForSpeech(parsed) is string unused)
        {
            throw new UsageException($"{unused} needs --speech");
        }

        return Apply(parsed, new TrackerChoice { Speech = withSpeech }, method);
    }

    /// <summary>Changes only what an option names.</summary>
    public TrackerChoice Apply(ParseResult parsed, TrackerChoice usual, PitchMethod? method = null)
    {
        TrackerChoice choice = _settings.Apply(parsed, usual with
        {
            Method = method ?? (PitchMethod?)(_method is null ? null : parsed.IndexIn(_method, MethodNames.All))
                ?? usual.Method,
            Voicing = (VoicingMode?)parsed.IndexIn(_voicing, VoicingNames) ?? usual.Voicing,
        });
        if (choice.MinHz >= choice.MaxHz)
        {
            throw new UsageException($"--fmin ({choice.MinHz}) must be below --fmax ({choice.MaxHz})");
        }

        // Another method does not take over options that it lacks.
        PitchOptions kept = usual.Options & (choice.Method == usual.Method ? ~PitchOptions.None
            : VoicingDetectors.IsFused(choice.Method) ? PitchOptions.IdleGate | PitchOptions.LowDelay
            : PitchOptions.IdleGate);
        return choice with { Options = kept | ReadVariations(parsed, choice.Method) };
    }

    private PitchOptions ReadVariations(ParseResult parsed, PitchMethod method)
    {
        PitchOptions options = parsed.GetValue(_idleGate) ? PitchOptions.IdleGate : PitchOptions.None;
        if (parsed.GetValue(_lowDelay))
        {
            options |= VoicingDetectors.IsFused(method)
                ? PitchOptions.LowDelay
                : throw new UsageException($"{_lowDelay.Name} is for --method fused and fused-lite only");
        }

        for (int i = 0; i < _ablations.Length; i++)
        {
            if (parsed.GetValue(_ablations[i]))
            {
                options |= method == PitchMethod.Complex
                    ? Ablations[i]
                    : throw new UsageException($"{_ablations[i].Name} is for --method complex only");
            }
        }

        return options.HasFlag(PitchOptions.NoPhase | PitchOptions.PhaseOnly)
            ? throw new UsageException("--no-phase and --phase-only exclude each other")
            : options;
    }
}
