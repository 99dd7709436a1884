using FhrrNative.Numerics;

namespace FhrrNative.Decoding;

/// <summary>Decides whether the best peak found is a point, and how precise it is.</summary>
internal sealed unsafe class Judge(Bench bench, Climber climber, Findings findings)
{
    // A side lobe of a sinc is three times as sharp as a true peak; a close second point makes it at most twice.
    private const double SharpestPeak = 2.25;

    // A point may lie this many standard errors outside the bounds, plus a hundredth of a lobe.
    private const double EdgeErrors = 4, EdgeSlack = 0.02;

    // One point fits better than another when it is 100 times as likely.
    private const double DecisiveLogOdds = 4.6;

    private readonly Plan plan = bench.Plan;
    private readonly double[] scratch = new double[SymmetricMatrix.Length(bench.Plan.Domain.Axes)];

    /// <summary>The point outside the bounds that the last no-match came from, if <see cref="HasSource"/>.</summary>
    public Peak Source { get; } = new(bench.Plan.Domain.Axes);

    public bool HasSource { get; private set; }

    public DecodeStatus Status()
    {
        Peak best = findings.Best;
        HasSource = false;
        if (!(best.Height > findings.NoiseHeight))
        {
            return DecodeStatus.NoMatch;
        }

        if (best.Overhang > EdgeSlack + (EdgeErrors * PhaseError(best)))
        {
            best.Point.CopyTo(Source.Point, 0);
            climber.Climb(bench.Vector, Source, confined: false);
            HasSource = true;
            return DecodeStatus.NoMatch;
        }

        HasSource = FindSourceOutside(best);
        if (HasSource || IsTooSharp(best) || plan.Repeats?.Explain(best.Height, bench) == true)
        {
            return DecodeStatus.NoMatch;
        }

        for (int rank = 1; rank < findings.Count && findings[rank].Height >= findings.RivalHeight; rank++)
        {
            if (FitsAsWell(best, findings[rank]))
            {
                return DecodeStatus.Ambiguous;
            }
        }

        return DecodeStatus.Ok;
    }

    /// <summary>The standard errors, in the user's units. None exceeds the width of the bounds.</summary>
    public void StandardErrors(Peak peak, Span<double> errors)
    {
        double phase = PhaseError(peak);
        for (int j = 0; j < errors.Length; j++)
        {
            double error = phase * Math.Sqrt(plan.Direct.Inverse[SymmetricMatrix.At(j, j)]);
            double width = 2 * plan.Domain.Half[j];
            errors[j] = (error < width ? error : width) * plan.Domain.Unit[j];
        }
    }

    // The fit takes up one of the terms' degrees of freedom for each axis, and the variance is itself estimated.
    private double PhaseError(Peak peak) =>
        Math.Sqrt(peak.Noise / Math.Max(plan.Direct.Count - plan.Domain.Axes - 2, 0.5)) / Math.Abs(peak.Height);

    private bool IsTooSharp(Peak peak)
    {
        for (int i = 0; i < scratch.Length; i++)
        {
            scratch[i] = (SharpestPeak * peak.Height * plan.Direct.Moments[i]) - peak.Curvature[i];
        }

        return SymmetricMatrix.Factor(scratch, peak.Point.Length, 0) >= 0;
    }

    /// <summary>Looks outside the bounds for a stronger point that has this peak as a side lobe.</summary>
    private bool FindSourceOutside(Peak peak)
    {
        foreach ((double height, double[] shift) in plan.SideLobes.Lobes)
        {
            double deviation = findings.Deviation;
            if (height * bench.Rms < Math.Max(peak.Height - (4 * deviation), 0.6 * peak.Height))
            {
                break;
            }

            for (int sign = -1; sign <= 1; sign += 2)
            {
                bool outside = false;
                for (int j = 0; j < shift.Length; j++)
                {
                    Source.Point[j] = peak.Point[j] + (sign * shift[j]);
                    outside |= Math.Abs(Source.Point[j]) > plan.Domain.Half[j] && !plan.Domain.Wraps[j];
                }

                if (outside && climber.HeightAt(bench.Vector, Source.Point) > peak.Height)
                {
                    climber.Climb(bench.Vector, Source, confined: false);
                    bool explains = peak.Height - (Likeness(peak, Source) * Source.Height) < findings.NoiseHeight;
                    if (explains && LogOdds(Source, peak) > DecisiveLogOdds)
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    private bool FitsAsWell(Peak best, Peak other)
    {
        double likeness = Likeness(best, other), apart = Math.Max(1 - (likeness * likeness), 1e-4);
        if (LogOdds(best, other) < DecisiveLogOdds)
        {
            return other.Height > findings.NoiseHeight || likeness > 0.3;
        }

        // Two real points: neither is the answer unless it is three standard deviations higher.
        double own = (other.Height - (likeness * best.Height)) / Math.Sqrt(apart);
        double deviation = findings.DeviationWithout((best.Height * best.Height) + (own * own));
        return own > findings.NoiseHeight && best.Height - other.Height < 3 * deviation * Math.Sqrt(2 * (1 - likeness));
    }

    private double LogOdds(Peak higher, Peak lower)
    {
        double power = higher.Height * higher.Height, deviation = findings.DeviationWithout(power);
        double gain = power - (lower.Height * lower.Height) - (1e-4 * power);
        return gain / (2 * deviation * deviation);
    }

    /// <summary>The similarity of two points' encodings.</summary>
    private double Likeness(Peak a, Peak b)
    {
        int count = plan.Direct.Count;
        double sum = 0;
        for (int k = 0; k < count; k++)
        {
            double phase = 0;
            for (int j = 0; j < a.Point.Length; j++)
            {
                phase += plan.Layout.Phases[(j * count) + k] * (a.Point[j] - b.Point[j]);
            }

            sum += Math.Cos(phase);
        }

        return sum / count;
    }
}
