using System.Text;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Demo;

/// <summary>A track against the truth, in plain characters that any terminal shows.</summary>
internal static class TextChart
{
    private const int Columns = 70;
    private const int Rows = 12;

    public static string Draw(PitchReference truth, TrackRow[] track)
    {
        double seconds = track[^1].TimeSeconds;
        using TrackSampler sampler = new(track);
        List<(int Column, double Hz, char Mark)> marks = [];
        for (int column = 0; column < Columns; column++)
        {
            TrackRow row = sampler.At(Math.Round((column + 0.5) / Columns * seconds, 2));
            double trueHz = truth.NearestHz(row.TimeSeconds);
            bool right = row.Voiced && trueHz > 0 && !Score.IsGross(row.FrequencyHz, trueHz);
            if (trueHz > 0 && !right)
            {
                marks.Add((column, trueHz, '.'));
            }

            if (row.Voiced && !double.IsNaN(trueHz))
            {
                marks.Add((column, row.FrequencyHz, right ? '*' : 'x'));
            }
        }

        // The scale is the truth's, so that a wild error does not flatten it; such a mark lands on the edge.
        double[] voicedHz = [.. truth.PitchHz.Where(hz => hz > 0).DefaultIfEmpty(100)];
        double topHz = Math.Ceiling(voicedHz.Max() * 1.05);
        double stepHz = (topHz - Math.Floor(voicedHz.Min() * 0.95)) / (Rows - 1);
        char[][] cells = [.. Enumerable.Range(0, Rows).Select(_ => new string(' ', Columns).ToCharArray())];
        foreach ((int column, double hz, char mark) in marks)
        {
            cells[Math.Clamp((int)Math.Round((topHz - hz) / stepHz), 0, Rows - 1)][column] = mark;
        }

        StringBuilder chart = new();
        for (int row = 0; row < Rows; row++)
        {
            string label = row is 0 or Rows / 2 or Rows - 1 ? TextTable.Figure(topHz - row * stepHz, "F0") + " Hz" : "";
            chart.Append($"{label,6} |{new string(cells[row])}".TrimEnd()).Append('\n');
        }

        return $"{chart}{"+",8}{new string('-', Columns)}\n"
            + $"{"0",8}{"* tracked    . missed    x wrong",Columns - 19}{TextTable.Figure(seconds) + " s",19}\n";
    }
}
