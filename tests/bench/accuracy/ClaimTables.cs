using NanoPitch.Simulator.Evaluation;
using static NanoPitch.Simulator.Evaluation.TextTable;

namespace NanoPitch.Bench.Accuracy;

/// <summary>Each paper's claims beside our figures. The verdicts follow from the figures as printed.</summary>
internal sealed class ClaimTables(Measurements measured)
{
    private const double AgreementPoints = 0.5;

    /// <summary>The paper's figures are its Table I, averaged over the five noises for 0 dB.</summary>
    public TextTable Hosoda()
    {
        string[] Claim(string claim, PitchOptions without, string row, string paper)
        {
            double[] ours = Rounded(Measure.Gpe, row, measured.ComplexGivenVoicing[PitchOptions.None],
                measured.ComplexGivenVoicing[without]);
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

    public TextTable Loweimi()
    {
        IEnumerable<string[]> Claim(string claim, string method, Func<double, double, bool> holds) =>
            from row in (string[])["mic-clean", "mic-babble-10"]
            from measure in new[] { Measure.Gpe, Measure.Ffe }
            let ours = Rounded(measure, row, measured.Methods[method + "-phase"], measured.Methods[method])
            select new[] { claim, row, measure.Name, Listed(ours), Verdict(holds(ours[0], ours[1])) };

        return new(5, ["Claim", "Condition", "Measure", "Ours: phase, magnitude", "Holds"],
        [
            .. Claim("HPS is better from the phase", "hps", (phase, magnitude) => phase < magnitude),
            .. Claim("SRH is better from the phase", "srh", (phase, magnitude) => phase < magnitude),
            .. Claim("The two cepstra agree", "cep", (phase, magnitude) =>
                Math.Round(Math.Abs(phase - magnitude), 1) <= AgreementPoints),
        ]);
    }

    /// <summary>The paper's figures are its Tables I and II.</summary>
    public TextTable MadhuKrini()
    {
        string[] Claim(string claim, string measure, string row, string paper, Func<double[], bool> holds)
        {
            double[] ours = Rounded(
                Measure.Named(measure), row, measured.Methods["acf-short"], measured.Methods["acf-refined"],
                measured.Methods["acf-adaptive"]);
            return [claim, row, paper, Listed(ours), Verdict(holds(ours))];
        }

        static bool Highest(double[] figures) => figures[2] > Math.Max(figures[0], figures[1]);
        static bool Lowest(double[] figures) => figures[2] < Math.Min(figures[0], figures[1]);
        return new(5, ["Claim", "Condition", "Paper: short, refined, adaptive", "Ours", "Holds"],
        [
            Claim("Switching has the best TP", "TP", "mic-clean", "80.9, 85.2, 91.6", Highest),
            Claim("", "TP", "mic-car-0", "72.6, 81.0, 88.3", Highest),
            Claim("Switching has the best GR", "GR", "mic-clean", "4.0, 3.4, 2.7", Lowest),
            Claim("", "GR", "mic-car-0", "10.0, 12.4, 9.1", Lowest),
            Claim("It pays with the highest FA", "FA", "mic-clean", "11.0, 10.9, 15.9", Highest),
            Claim("", "FA", "mic-car-0", "11.0, 13.9, 20.4", Highest),
        ]);
    }

    private static double[] Rounded(Measure measure, string row, params Scores[] trackers) =>
        Array.ConvertAll(trackers, scores => Math.Round(scores[measure, row], 1));

    private static string Listed(double[] figures) => string.Join(", ", figures.Select(figure => Figure(figure)));

    private static string Verdict(bool holds) => holds ? "yes" : "**no**";
}
