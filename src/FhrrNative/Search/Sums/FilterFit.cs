using FhrrNative.Kernels;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// Finds the <see cref="Filter"/> that takes a sum S nearest to the evidence, by binary segmentation: a band of speeds
/// is cut in two where two lines fit best, for as long as that gains more than noise would. One thread's.
/// </summary>
internal sealed class FilterFit
{
    // Noise lets the best cut of a band gain this many σ² about once in five times. A needless cut costs little.
    private const double CutGain = 10;

    // Noise lets a filter gain the first number of σ², and the second for each unknown, about once in 1,000 times.
    private const double FilterGain = 8, GainPerUnknown = 4;

    // A band needs this many terms to show its own noise.
    private const int FewestInBand = 3;

    // A cut is tried at this many places, and then at as many around the best of them, and so on.
    private const int TriedPlaces = 12;

    // Speeds within this share of each other are the same, to single precision.
    private const double SameSpeed = 1e-6;

    // Ranking and summing a term here takes as long as this many in a pass.
    private const double RankingCost = 12;

    private readonly WorkMeter meter;
    private readonly int[] bySpeed;
    private readonly double[] speeds;

    // The ranks at which a band may start or end, and the sums over the terms below each.
    private readonly int[] edges;
    private readonly Sums[] below;
    private readonly List<Filter.Band> bands = [];
    private double leastVariance, freedomPerTerm;

    public FilterFit(DirectObjective objective, WorkMeter meter)
    {
        this.meter = meter;
        int terms = objective.Terms.Count;
        bySpeed = [.. Enumerable.Range(0, terms)];
        speeds = Array.ConvertAll(objective.Layout.Rows, row => SpeedOf(objective.Space, row));
        Array.Sort(speeds, bySpeed);
        var places = new List<int> { 0 };
        for (int rank = 1; rank < terms; rank++)
        {
            if (speeds[rank] - speeds[rank - 1] > SameSpeed * speeds[rank])
            {
                places.Add(rank);
            }
        }

        edges = [.. places, terms];
        below = new Sums[edges.Length];
    }

    /// <summary>The length of a row of the base phases.</summary>
    public static double SpeedOf(SspSpace space, int row)
    {
        double squared = 0;
        for (int j = 0; j < space.Axes; j++)
        {
            double phase = space.ScaledPhases[(j * space.Size) + row] * space.LengthScales[j];
            squared += phase * phase;
        }

        return Math.Sqrt(squared);
    }

    /// <param name="evidence">The vector.</param>
    /// <param name="sum">The atoms' sum, without any filter.</param>
    /// <param name="unknowns">How many the atoms have.</param>
    /// <param name="cuts">How many times over a band may be cut.</param>
    /// <returns>The filter and what it lowers the cost by, in σ²; or null and 0 if a flat gain does as well.</returns>
    public (Filter? Filter, double Gain) Run(Evidence evidence, Planes sum, int unknowns, int cuts)
    {
        meter.Add(RankingCost * speeds.Length);
        Accumulate(evidence, sum);
        Sums all = below[^1];
        freedomPerTerm = Math.Max(evidence.Freedom - unknowns, 1) / evidence.Present;
        leastVariance = Loss.Negligible * Loss.Negligible * all.Energy / evidence.Freedom;
        bands.Clear();
        double explained = Segment(0, edges.Length - 1, cuts);
        var filter = new Filter([.. bands]);
        double gain = (explained - all.ByConstant) / Variance(all, explained, filter.Unknowns);
        return gain > FilterGain + (GainPerUnknown * filter.Unknowns) ? (filter, gain) : (null, 0);
    }

    /// <summary>Writes each term's gain.</summary>
    public void Write(Filter filter, Span<float> gains)
    {
        int band = 0;
        for (int rank = 0; rank < speeds.Length; rank++)
        {
            while (speeds[rank] > filter.Bands[band].Fastest)
            {
                band++;
            }

            gains[bySpeed[rank]] = (float)filter.Bands[band].At(speeds[rank]);
        }
    }

    private void Accumulate(Evidence evidence, Planes sum)
    {
        ReadOnlySpan<float> re = sum.Real, im = sum.Imaginary, weights = evidence.Weights.Real;
        ReadOnlySpan<float> zRe = evidence.Values.Real, zIm = evidence.Values.Imaginary;
        double count = 0, w = 0, ws = 0, wss = 0, y = 0, ys = 0, energy = 0;
        for (int edge = 1, rank = 0; edge < edges.Length; edge++)
        {
            for (; rank < edges[edge]; rank++)
            {
                int k = bySpeed[rank];
                double speed = speeds[rank], weight = weights[k], a = re[k], b = im[k], c = zRe[k], d = zIm[k];
                double power = weight * ((a * a) + (b * b)), product = weight * ((a * c) + (b * d));
                count += weight > 0 ? 1 : 0;
                w += power;
                ws += power * speed;
                wss += power * speed * speed;
                y += product;
                ys += product * speed;
                energy += weight * ((c * c) + (d * d));
            }

            below[edge] = new(count, w, ws, wss, y, ys, energy);
        }
    }

    /// <summary>Adds the bands between two edges.</summary>
    /// <returns>The energy that they explain.</returns>
    private double Segment(int first, int last, int cuts)
    {
        Sums band = below[last] - below[first];
        (int cut, double byTwo) = BestCut(first, last);
        if (cuts > 0 && byTwo - band.ByLine > CutGain * Variance(band, byTwo, unknowns: 4))
        {
            return Segment(first, cut, cuts - 1) + Segment(cut, last, cuts - 1);
        }

        bands.Add(new(speeds[edges[last] - 1], band.Intercept, band.Slope));
        return band.ByLine;
    }

    /// <returns>The edge, and what two lines then explain; or 0 for that, if the band cannot be cut.</returns>
    private (int Cut, double Explained) BestCut(int first, int last)
    {
        (int Cut, double Explained) best = (first, 0);
        int from = first + 1, to = last - 1, step;
        do
        {
            step = ((to - from) / TriedPlaces) + 1;
            for (int cut = from; cut <= to; cut += step)
            {
                Sums slow = below[cut] - below[first], fast = below[last] - below[cut];
                double explained = Math.Min(slow.Count, fast.Count) >= FewestInBand ? slow.ByLine + fast.ByLine : 0;
                best = explained > best.Explained ? (cut, explained) : best;
            }

            from = Math.Max(best.Cut - step + 1, first + 1);
            to = Math.Min(best.Cut + step - 1, last - 1);
        }
        while (step > 1);

        return best;
    }

    /// <summary>A band's own σ², since a filter may have shaped the noise too.</summary>
    private double Variance(in Sums band, double explained, int unknowns) =>
        Math.Max((band.Energy - explained) / Math.Max((band.Count * freedomPerTerm) - unknowns, 1), leastVariance);

    /// <summary>
    /// For the regression of y / w on the speed s, where w = weight |S|² and y = weight Re(conj(S) value): the number
    /// of terms present, Σ w, Σ ws, Σ ws², Σ y, Σ ys and Σ weight |value|².
    /// </summary>
    private readonly record struct Sums(
        double Count, double W, double Ws, double Wss, double Y, double Ys, double Energy)
    {
        // Speeds whose variance is under this share of their mean square are one speed, and give no slope.
        private const double LeastSpeedSpread = 1e-7;

        public double Slope => W > 0 && Spread > LeastSpeedSpread * Wss ? Trend / Spread : 0;

        public double Intercept => W > 0 ? (Y - (Slope * Ws)) / W : 0;

        /// <summary>The energy that a flat gain explains. A negative gain is no filter.</summary>
        public double ByConstant => W > 0 && Y > 0 ? Y * Y / W : 0;

        public double ByLine => W > 0 ? ByConstant + (Slope * Trend) : 0;

        private double Spread => Wss - (Ws * Ws / W);

        private double Trend => Ys - (Y * Ws / W);

        public static Sums operator -(in Sums a, in Sums b) => new(
            a.Count - b.Count, a.W - b.W, a.Ws - b.Ws, a.Wss - b.Wss, a.Y - b.Y, a.Ys - b.Ys, a.Energy - b.Energy);
    }
}
