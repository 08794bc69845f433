using NanoPitch.Simulator.Evaluation;
using static NanoPitch.Simulator.Evaluation.TextTable;

namespace NanoPitch.Bench.Accuracy;

/// <summary>Each paper's claims beside our figures. The verdicts follow from the figures as printed.</summary>
internal sealed class ClaimTables(Measurements measured)
{
    private const double AgreementPoints = 0.5;

    private static readonly string[] TelephoneRows = ["tel-clean", "tel-0dB"];
    private static readonly string[] AcfMethods = ["acf-short", "acf-refined", "acf-adaptive"];

    /// <summary>The paper's figures are its Table I, averaged over the five noises for 0 dB.</summary>
    public TextTable Hosoda()
    {
        string[] Claim(string claim, PitchOptions without, string row, string paper)
        {
            double[] ours = Rounded(Measure.Gpe, row, [Complex(PitchOptions.None, row), Complex(without, row)]);
            return [claim, row, paper, Listed(ours), Verdict(ours[0] < ours[1])];
        }

        return new(5, ["Claim", "Condition", "Paper's GPE: with, without", "Ours", "Holds"],
        [
            Claim("Phase lowers GPE", PitchOptions.NoPhase, "tel-clean", "9.5, 13.4"),
            Claim("", PitchOptions.NoPhase, "tel-0dB", "22.6, 28.0"),
            Claim("Subharmonic subtraction lowers GPE", PitchOptions.NoSubharmonics, "tel-clean", "9.5, 11.7"),
            Claim("", PitchOptions.NoSubharmonics, "tel-0dB", "22.6, 28.7"),
        ]);
    }

    public TextTable Ablations()
    {
        string[] Row(string name, PitchOptions options) =>
        [
            name,
            .. from measure in new[] { Measure.Gpe, Measure.Named("OER") }
               from row in TelephoneRows
               select Figure(Complex(options, row)[measure, row]),
        ];

        return new(1, ["`complex`", "GPE tel-clean", "GPE tel-0dB", "OER tel-clean", "OER tel-0dB"],
        [
            Row("whole", PitchOptions.None),
            Row("`--no-phase`", PitchOptions.NoPhase),
            Row("`--no-subharmonics`", PitchOptions.NoSubharmonics),
            Row("`--phase-only`", PitchOptions.PhaseOnly),
        ]);
    }

    public TextTable Loweimi()
    {
        IEnumerable<string[]> Claim(string claim, string method, Func<double[], bool> holds) =>
            from row in (string[])["mic-clean", "mic-babble-10"]
            from measure in new[] { Measure.Gpe, Measure.Ffe }
            let pair = new[] { method + "-phase", method }
            let ours = Rounded(measure, row, pair.Select(measured.Of))
            let calibrated = Rounded(measure, row, pair.Select(name => measured.WithCalibratedVoicing(name, row)))
            select new[]
            {
                (row, measure.Name) is ("mic-clean", "GPE") ? claim : "", row, measure.Name,
                Listed(ours), Verdict(holds(ours)), Listed(calibrated),
            };

        static bool Agree(double[] pair) => Math.Round(Math.Abs(pair[0] - pair[1]), 1) <= AgreementPoints;
        return new(6, ["Claim", "Condition", "Measure", "Ours: phase, magnitude", "Holds", "`--voicing calibrated`"],
        [
            .. Claim("HPS is better from the phase", "hps", pair => pair[0] < pair[1]),
            .. Claim("SRH is better from the phase", "srh", pair => pair[0] < pair[1]),
            .. Claim("The two cepstra agree", "cep", Agree),
        ]);
    }

    /// <summary>The paper's figures are its Tables I and II.</summary>
    public TextTable MadhuKrini()
    {
        string[] Claim(string claim, string measure, string row, string paper, Func<double[], bool> holds)
        {
            double[] ours = Rounded(Measure.Named(measure), row, AcfMethods.Select(measured.Of));
            return [claim, row, paper, Listed(ours), Verdict(holds(ours))];
        }

        string[] OnTheSameFrames(string claim, string row)
        {
            IEnumerable<Scores> given = AcfMethods.Select(name => measured.GivenVoicing(name, PitchOptions.None, row));
            double[] ours = Rounded(Measure.Named("GR"), row, given);
            return [claim, row, "", Listed(ours), Verdict(Lowest(ours))];
        }

        static bool Highest(double[] figures) => figures[2] > Math.Max(figures[0], figures[1]);
        static bool Lowest(double[] figures) => figures[2] < Math.Min(figures[0], figures[1]);
        return new(5, ["Claim", "Condition", "Paper: short, refined, adaptive", "Ours", "Holds"],
        [
            Claim("Switching has the best TP", "TP", "mic-clean", "80.9, 85.2, 91.6", Highest),
            Claim("", "TP", "mic-car-0", "72.6, 81.0, 88.3", Highest),
            Claim("It pays with the highest FA", "FA", "mic-clean", "11.0, 10.9, 15.9", Highest),
            Claim("", "FA", "mic-car-0", "11.0, 13.9, 20.4", Highest),
            Claim("Switching has the best GR", "GR", "mic-clean", "4.0, 3.4, 2.7", Lowest),
            Claim("", "GR", "mic-car-0", "10.0, 12.4, 9.1", Lowest),
            OnTheSameFrames("The same, given the true voicing", "mic-clean"),
            OnTheSameFrames("", "mic-car-0"),
        ]);
    }

    private static double[] Rounded(Measure measure, string row, IEnumerable<Scores> trackers) =>
        [.. trackers.Select(scores => Math.Round(scores[measure, row], 1, MidpointRounding.AwayFromZero))];

    private static string Listed(double[] figures) => string.Join(", ", figures.Select(figure => Figure(figure)));

    private static string Verdict(bool holds) => holds ? "yes" : "**no**";

    private Scores Complex(PitchOptions options, string row) => measured.GivenVoicing("complex", options, row);
}
