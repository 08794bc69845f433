using System.CommandLine;
using System.Text;
using System.Text.Json;
using NanoPitch.Cli.Eval;
using NanoPitch.Cli.Options;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Files;
using NanoPitch.Simulator.Plots;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Demo;

/// <summary><c>nanopitch demo</c>: tracks synthetic speech of known pitch on a noisy telephone line.</summary>
internal sealed class DemoCommand
{
    private const int DefaultSnrDb = 5;
    private const int DefaultSeconds = 4;

    private static readonly string[] VoiceNames = NamesOf<VoiceStyle>();
    private static readonly string[] NoiseNames = [.. NamesOf<NoiseKind>(), "babble"];

    private readonly Terminal _terminal;
    private readonly Command _command;
    private readonly TrackerOptions _tracker;

    private readonly Option<string> _voice = new("--voice")
    {
        HelpName = "name",
        Description = $"{string.Join(", ", VoiceNames)} [default: {VoiceNames[0]}]",
    };

    private readonly Option<string> _noise = new("--noise")
    {
        HelpName = "name",
        Description = $"{string.Join(", ", NoiseNames)} [default: {NoiseNames[0]}]",
    };

    private readonly Option<string> _snr = new("--snr")
    {
        HelpName = "dB",
        Description = $"Active speech level over noise level [default: {DefaultSnrDb}]",
    };

    private readonly Option<string> _seconds = new("--seconds")
    {
        HelpName = "s",
        Description = $"How long the speech lasts [default: {DefaultSeconds}]",
    };

    private readonly Option<string> _seed = new("--seed")
    {
        HelpName = "n",
        Description = "Picks another talker, utterance and noise [default: 1]",
    };

    private readonly Option<string> _plot = new("--plot")
    {
        HelpName = "file",
        Description = "Draw the spectrogram and the tracks, as .png or .svg",
    };

    private readonly Option<bool> _speech = new("--speech") { Description = "Add the speech decision to the plot" };

    private readonly Option<string> _save = new("--save")
    {
        HelpName = "name.wav",
        Description = "Save the sound, and its true pitch as NAME.ref.csv",
    };

    private DemoCommand(Terminal terminal)
    {
        _terminal = terminal;
        _command = new("demo", "Track synthetic speech on a noisy telephone line, and show the error")
        {
            _voice, _noise, _snr, _seconds, _seed, _plot, _speech, _save,
        };
        _tracker = new(_command);
        _command.SetAction(Run);
    }

    public static Command Create(Terminal terminal) => new DemoCommand(terminal)._command.WithExamples(
        "nanopitch demo",
        "nanopitch demo --voice child --noise vehicle --snr 0 --plot demo.png",
        "nanopitch demo --seconds 30 --save speech.wav");

    private static string[] NamesOf<T>() where T : struct, Enum =>
        Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);

    private static float[] MakeNoise(SeededRandom random, int length, int noise)
    {
        const int Talkers = 10;
        if (Enum.IsDefined((NoiseKind)noise))
        {
            return Noises.Random(random, length, (NoiseKind)noise);
        }

        float[][] crowd =
        [
            .. Enumerable.Range(0, Talkers)
                .Select(i => Voices.Random(random, 10, i % 2 == 0 ? VoiceStyle.Man : VoiceStyle.Woman).Samples),
        ];
        return Noises.Babble(random, length, crowd, Talkers);
    }

    private static string Errors(Score score)
    {
        static string Line(string what, double value, string unit, string of) =>
            $"{what,-26}{TextTable.Figure(value),5} {unit,-2}  {of}\n";

        return Line("Gross pitch errors (GPE)", score.GrossPitchError, "%", "of voiced frames are over 20% off")
            + Line("Voicing errors (VDE)", score.VoicingDecisionError, "%", "of all frames")
            + Line("Either error (FFE)", score.FrameError, "%", "of all frames")
            + Line("Fine error (FE)", score.FineErrorHz, "Hz", "on average, where the pitch is right");
    }

    private static void Save(string wavPath, float[] sound, PitchReference truth)
    {
        WavWriter.Write(wavPath, sound);
        AtomicFile.Write(
            Path.ChangeExtension(wavPath, ".ref.csv"), Encoding.ASCII.GetBytes(ReferenceFile.Format(truth)));
    }

    private int Run(ParseResult parsed)
    {
        TrackerChoice choice = _tracker.Read(parsed, parsed.GetValue(_speech));
        int voice = parsed.IndexIn(_voice, VoiceNames) ?? 0, noise = parsed.IndexIn(_noise, NoiseNames) ?? 0;
        double snrDb = parsed.Number(_snr, ConditionOptions.LowestSnrDb, ConditionOptions.HighestSnrDb) ?? DefaultSnrDb;
        double seconds = parsed.Number(_seconds, 1, 600) ?? DefaultSeconds;
        SeededRandom random = new(parsed.WholeNumber(_seed, 0, int.MaxValue) ?? 1);
        (string? plotPath, string? wavPath) = (parsed.GetValue(_plot), parsed.GetValue(_save));
        if (plotPath is not null)
        {
            PlotFile.CheckWritable(plotPath);
        }
        else if (choice.Speech)
        {
            throw new UsageException("--speech needs --plot");
        }

        if (wavPath?.EndsWith(".wav", StringComparison.OrdinalIgnoreCase) == false)
        {
            throw new UsageException($"--save writes a WAV file, so '{wavPath}' must end in .wav");
        }

        new FileClaims().WriteStandardOutput().Write("--plot", plotPath).Write("--save", wavPath)
            .Write("the reference", Path.ChangeExtension(wavPath, ".ref.csv"));
        _terminal.Output.OutliveReader();
        LabelledAudio speech = Voices.Random(random, seconds, (VoiceStyle)voice);
        Noise added = new(NoiseNames[noise], MakeNoise(random, speech.Samples.Length, noise));
        float[] sound = new Condition(Telephone: true, added, snrDb).Apply(speech.Samples, "");
        PitchReference truth = ReferenceFile.Rounded(PitchReference.Of(speech));
        TrackRow[] track = AudioTracker.Track(sound, choice);

        string method = MethodNames.Of(choice.Method);
        string title = FormattableString.Invariant(
            $"Synthetic voice ({VoiceNames[voice]}) on a telephone line, {added.Name} noise at {snrDb} dB SNR");
        _terminal.Out.Write(
            $"{title}, tracked by {method}\n\n{TextChart.Draw(truth, track)}\n{Errors(Score.Of(truth, track))}");
        if (wavPath is not null)
        {
            Save(wavPath, sound, truth);
        }

        if (plotPath is not null)
        {
            Spectrogram spectrogram = new();
            spectrogram.Add(sound);
            TrackPlot.Save(
                plotPath, spectrogram, 0, title, new PlotTrack("truth", isReference: true).With(truth.ToRows()),
                new PlotTrack(method) { ShowsSpeech = choice.Speech }.With(track));
        }

        return ExitCode.Success;
    }
}
