using FhrrNative.Cli.Input;

namespace FhrrNative.Cli.Decoding;

/// <summary>Notices wrapped phases that are not in radians. Small ones would pass for a point at the origin.</summary>
internal static class PhaseUnits
{
    // Wrapped phases cover most of their range, even in a short vector.
    private const double LeastCover = 0.75;

    // Rounding may put a wrapped phase a little outside its range, in turns.
    private const double Slack = 1e-3;

    // Two readings that differ by less than this, in lobes, are one small point in radians, and its multiple.
    private const double LeastGap = 0.25;

    private static readonly (double Turn, string Name, string Factor)[] Units =
        [(1, "turns", "2 pi"), (2, "units of pi", "pi"), (360, "degrees", "pi / 180")];

    /// <summary>What to tell the user, if the rows are points in another unit; otherwise null.</summary>
    public static string? Warning(DecodeProblem problem, VectorBatch rows, Trials trials)
    {
        double least = rows.Numbers().Min(), most = rows.Numbers().Max();
        foreach ((double turn, string name, string factor) in Units)
        {
            bool signed = Math.Max(-least, most) <= (0.5 + Slack) * turn;
            bool unsigned = least >= -Slack * turn && most <= (1 + Slack) * turn;
            if ((signed || unsigned) && most - least >= LeastCover * turn
                && MatchOnlyScaled(problem, rows, Math.Tau / turn, trials))
            {
                return $"the phases seem to be in {name}, but --phases takes radians, so the points are wrong. "
                    + $"Multiply the phases by {factor}.";
            }
        }

        return null;
    }

    private static bool MatchOnlyScaled(DecodeProblem problem, VectorBatch rows, double scale, Trials trials)
    {
        DecodeResult[] scaled = trials.Run(problem, rows.Map(phase => phase * scale));
        DecodeResult[] plain = trials.Run(problem, rows);
        int matched = scaled.Count(result => result.Status == DecodeStatus.Ok);
        return 2 * matched > rows.Count && plain.Zip(scaled).Any(pair => Differ(pair.First, pair.Second));

        bool Differ(DecodeResult radians, DecodeResult other) => other.Status == DecodeStatus.Ok
            && (radians.Status == DecodeStatus.NoMatch || Gap(radians, other) > LeastGap);

        double Gap(DecodeResult radians, DecodeResult other) => problem.Space.LobeWidths
            .Select((lobe, axis) => Math.Abs(other.Point[axis] - (scale * radians.Point[axis])) / lobe)
            .Max();
    }
}
