using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>Decides whether a peak is a side lobe of a point elsewhere.</summary>
internal sealed class SideLobeRules(StatusPlan plan, ObjectiveTools tools, TileScanner tiles)
{
    // A lobe of similarity K is at most K × the vector's RMS modulus, plus noise. It explains a peak only if that comes
    // within this many standard deviations of the peak, and to this share of it.
    private const double SourceDeviations = 4, SourceShare = 0.6;

    // Noise leaves a sharp lobe that stands above it with at least this many times a true peak's curvature.
    public const double DullestSharpLobe = 1.5;

    // A lobe this near the threshold is treated as above it.
    private const double NearThreshold = 0.9;

    // A peak is unusual if its curvature is this factor from a true one's, beyond this many deviations of noise.
    public const double UnusualFactor = 1.3, UnusualDeviations = 3.5;

    // The shallower trough beside a sinc's side lobe has 0.7 of its height, and a true peak's deepest has 0.22. One
    // counts from this share of the peak.
    public const double TroughShare = 0.6;

    // Below this similarity, a filtered vector's side lobe can have the curvature of a white vector's peak.
    public const double DisguisedSimilarity = 0.6;

    // Below this similarity a peak may be a side lobe of an envelope: a fifth of its source, plus chance.
    private const double DetachedSimilarity = 0.25;

    private readonly DirectObjective objective = plan.Objective;
    private readonly PeakShape shape = new(plan.Objective.Terms);
    private readonly LobeAscent ascent = new(plan, tools.Climber, tiles);
    private readonly BandProfile profile = new(plan.Objective, tools.Evaluator);
    private readonly double curvatureNoise = UnusualDeviations * Math.Sqrt(plan.Objective.Kurtosis);
    private readonly PlaneBuffer loopTerms = new(plan.Loops?.Room ?? 0);
    private readonly Peak source = new(plan.Objective.Axes);
    private readonly double[] start = new double[plan.Objective.Axes];

    /// <summary>The highest similarity of a peak that this lobe can explain, if all but its source is noise.</summary>
    public static double Reach(StatusPlan plan, SideLobe lobe)
    {
        double squaredNoise = SourceDeviations * SourceDeviations * plan.Objective.Terms.PerTerm / 2;
        return Math.Min(lobe.Height / SourceShare, Math.Sqrt((lobe.Height * lobe.Height) + squaredNoise));
    }

    /// <summary>Whether a lobe that is not sharp passes the threshold more often than noise does.</summary>
    public static bool Stands(StatusPlan plan, SideLobe lobe) => lobe.Height >= NearThreshold * plan.Noise.Threshold;

    /// <returns>Ok if the peak is no side lobe.</returns>
    public Verdict Judge(in Signal signal, in NoiseLevel noise, Peak peak, double troughDepth)
    {
        bool hasSource = FindsSurveyedSource(signal, noise, peak);
        if (hasSource)
        {
            return Verdict.NoMatch(DecodeReason.OutsideBounds, source);
        }

        // The survey speaks for white vectors. A filtered one has side lobes of its own, which show by their shape, by
        // the troughs beside them, or only by the vector's energy.
        bool hasTrough = troughDepth > TroughShare * peak.Height && troughDepth > plan.RareTrough * signal.Rms;
        bool isFiltered = peak.Height < DisguisedSimilarity * signal.Rms && plan.Filter.Detects(signal);
        bool isDoubtful = hasTrough || isFiltered || IsUnusual(noise, peak);
        Verdict? examined = isDoubtful ? Examine(signal, noise, peak, isFiltered) : null;
        if (examined is { } verdict)
        {
            return verdict;
        }

        if (plan.Loops?.Explain(peak, signal, tools.Evaluator, loopTerms.Planes) == true)
        {
            return Verdict.NoMatch(DecodeReason.OutsideBounds);
        }

        if (plan.Repeats?.Explain(peak, signal, tools.Evaluator) == true)
        {
            return Verdict.NoMatch(DecodeReason.BelowNoise);
        }

        return Verdict.Ok;
    }

    /// <summary>
    /// Whether a lower peak is a side lobe that a filter gave the best one, and not a point of its own.
    /// </summary>
    public bool IsFilteredLobe(in Signal signal, in NoiseLevel noise, Peak best, Peak other) =>
        IsUnusual(noise, best) && HasMirrorImage(signal, noise, best, other);

    /// <summary>Looks for the source of a doubtful peak, and then at its bands of speed.</summary>
    private Verdict? Examine(in Signal signal, in NoiseLevel noise, Peak peak, bool isFiltered)
    {
        bool widely = isFiltered && peak.Height < DetachedSimilarity * signal.Rms;
        bool hasHigher = ascent.FindsHigher(signal, peak, widely, source);
        if (hasHigher && HasMirrorImage(signal, noise, source, peak))
        {
            return objective.Bounds.Contains(source.Point)
                ? Verdict.NoMatch(DecodeReason.SecondPoint)
                : Verdict.NoMatch(DecodeReason.OutsideBounds, source);
        }

        shape.Sharpest(peak, start);
        return profile.ShowsSideLobe(signal, peak, start) ? Verdict.NoMatch(DecodeReason.OutsideBounds) : null;
    }

    private bool IsUnusual(in NoiseLevel noise, Peak peak)
    {
        double allowance = curvatureNoise * noise.Deviation(peak.Height);
        double sharpest = Math.Min((UnusualFactor * peak.Height) + allowance, BandProfile.SharpestPeak * peak.Height);
        return shape.IsSharperThan(peak, sharpest)
            || shape.IsFlatterThan(peak, (peak.Height / UnusualFactor) - allowance);
    }

    /// <summary>Tries each surveyed lobe for a stronger point outside the bounds.</summary>
    private bool FindsSurveyedSource(in Signal signal, in NoiseLevel noise, Peak peak)
    {
        foreach (SideLobe lobe in plan.SideLobes.Lobes)
        {
            // Lobes come highest first.
            if (Reach(plan, lobe) * signal.Rms < peak.Height)
            {
                break;
            }

            // A sharp lobe explains only a sharp peak.
            bool mayExplain =
                lobe.IsSharp ? shape.IsSharperThan(peak, DullestSharpLobe * peak.Height) : Stands(plan, lobe);
            for (int sign = -1; mayExplain && sign <= 1; sign += 2)
            {
                bool hasSource = FindsSourceAt(signal, noise, peak, sign, lobe.Offset);
                if (hasSource)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Climbs from one offset outside the bounds, if f is higher there than at the peak.</summary>
    private bool FindsSourceAt(in Signal signal, in NoiseLevel noise, Peak peak, int sign, double[] offset)
    {
        for (int j = 0; j < start.Length; j++)
        {
            start[j] = peak.Point[j] + (sign * offset[j]);
        }

        if (objective.Bounds.Contains(start) || tools.Evaluator.HeightAt(signal.Planes, start) <= peak.Height)
        {
            return false;
        }

        tools.Climber.Climb(signal, start, Constraint.None, source);
        double explained = tools.Evaluator.SimilarityOf(peak.Point, source.Point) * source.Height;
        return peak.Height - explained < noise.Height && noise.IsDecisivelyHigher(source.Height, peak.Height);
    }

    /// <summary>
    /// A real filter leaves f even about its point p, so a side lobe at y has an equal one at 2p − y.
    /// </summary>
    private bool HasMirrorImage(in Signal signal, in NoiseLevel noise, Peak point, Peak lobe)
    {
        for (int j = 0; j < start.Length; j++)
        {
            start[j] = (2 * point.Point[j]) - lobe.Point[j];
        }

        double mirrored = tools.Evaluator.HeightAt(signal.Planes, start);
        return mirrored > (SourceShare * lobe.Height) - noise.Deviation(point.Height);
    }
}
