using System.Numerics;
using FhrrNative.Climbing;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Searching;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// Takes a sum of encodings apart, as Newtonized orthogonal matching pursuit does: find the highest peak of what is
/// left, subtract it, and refit every point against the others until none moves.
/// </summary>
internal sealed class Separator(Plan plan, Toolkit tools, Search search, PeakFinder finder, StatusRules rules)
{
    // What is left below this share of the vector is the error of the fit, not another point.
    private const double Negligible = 2e-3;

    // Refitting ends when a sweep explains less than this share of one term's noise, or only rounding is left.
    private const double LeastGain = 0.01, Rounding = 1e-5;

    // Points a lobe apart settle in a few sweeps; closer ones converge slowly, and gain little past this.
    private const int MostSweeps = 40;

    // A vector with more points than this outside the bounds has little to say inside them.
    private const int MostOutside = 8;

    private readonly PeakList peaks = new(plan.Objective);

    /// <summary>Finds up to <paramref name="most"/> points inside the bounds. It overwrites the planes.</summary>
    public Separation Run(Signal rest, int most)
    {
        var parts = new List<Part>();
        double whole = rest.Rms;
        SearchEnd end = SearchEnd.RuledOut;
        int inside = 0;
        while (inside < most && parts.Count - inside <= MostOutside && rest.Rms > Negligible * whole)
        {
            SearchResult latest = search.Run(rest, peaks);
            end = latest.End < end ? latest.End : end;
            if (!(peaks.Best.Height > Math.Max(new NoiseLevel(plan.Status, rest).Height, Negligible * whole)))
            {
                break;
            }

            // A point outside the bounds is fitted too, or its side lobes would pass for points.
            Peak? outside = rules.Judge(rest, peaks, latest.TroughDepth).Source;
            var peak = new Peak(plan.Objective.Axes);
            peak.CopyFrom(outside ?? peaks.Best);
            parts.Add(new(peak, outside is null ? Constraint.Bounds : Constraint.None));
            inside += outside is null ? 1 : 0;
            rest = Refit(Without(rest, parts[^1]), parts, whole);
        }

        var points = new List<Found>();
        parts.RemoveAll(part => part.Constraint == Constraint.None || part.Peak.Height <= Negligible * whole);
        foreach (Part part in parts)
        {
            Signal alone = With(rest, part);
            finder.ClimbAround(alone, part.Peak.Point, peaks);
            Verdict verdict = rules.Judge(alone, peaks);
            rest = Without(alone, part);
            if (verdict.Status != DecodeStatus.NoMatch)
            {
                points.Add(new(part.Peak, part.Phasor, verdict));
            }
        }

        points.Sort((a, b) => b.Peak.Height.CompareTo(a.Peak.Height));
        return new(points, end);
    }

    private Signal Refit(Signal rest, List<Part> parts, double whole)
    {
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            tools.Meter.ThrowIfCancelled();
            double before = rest.Power;
            foreach (Part part in parts)
            {
                Signal alone = With(rest, part);
                tools.Climber.Climb(alone, part.Peak.Point, part.Constraint, part.Peak);
                rest = Without(alone, part);
            }

            double gain = 1 - (rest.Power / before);
            if (gain < LeastGain / plan.Objective.Terms.Count || rest.Rms < Rounding * whole)
            {
                break;
            }
        }

        return rest;
    }

    private Signal With(in Signal signal, Part part) => Subtract(signal, part.Peak.Point, -part.Weight);

    /// <summary>Fits the part's phase to the signal, and takes it out.</summary>
    private Signal Without(in Signal signal, Part part)
    {
        part.Phasor = tools.Evaluator.PhasorAt(signal.Planes, part.Peak.Point);
        return Subtract(signal, part.Peak.Point, part.Weight);
    }

    private Signal Subtract(in Signal signal, double[] point, Complex weight)
    {
        tools.Evaluator.Subtract(signal.Planes, point, weight, signal.Planes);
        return tools.Evaluator.Measure(signal.Planes);
    }

    /// <summary>The points found, strongest first, and the least that any of the searches could say.</summary>
    public readonly record struct Separation(List<Found> Points, SearchEnd End);

    /// <summary>A point, with the phasor of its weight.</summary>
    public readonly record struct Found(Peak Peak, Complex Phasor, Verdict Verdict);

    private sealed record Part(Peak Peak, Constraint Constraint)
    {
        public Complex Phasor { get; set; }

        public Complex Weight => Peak.Height * Phasor;
    }
}
