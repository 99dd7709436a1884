using FhrrNative.Kernels;
using FhrrNative.Status;
using FhrrNative.Terms;
using FhrrNative.Tiles;
using static FhrrNative.Kernels.NativeMethods;

namespace FhrrNative.Batching;

/// <summary>
/// The direct objective's terms as the lane loops take them: sorted by the window of cells that each is spread on. A
/// term whose first phase is negative is spread as its conjugate, which halves the cells. Immutable.
/// </summary>
internal sealed unsafe class LaneTerms
{
    // The RMS error that spreading may give a term on one axis.
    private const double Tolerance = 0.015;

    private const int Window = 3;

    private readonly PinnedBuffer<float> factors, spreading;
    private readonly PinnedBuffer<int> windows;
    private readonly PinnedBuffer<fhrr_lane_terms> table = new(1);

    public LaneTerms(StatusPlan plan, TileAxis[] axes)
    {
        DirectObjective objective = plan.Objective;
        BandedAxis[] bands = Array.ConvertAll(axes, Band);
        WaveFit[] fits = Array.ConvertAll(bands, band => band.Fit());
        int count = objective.Terms.Count, columns = bands[0].Pairs + 1, rows = axes.Length == 1 ? 1 : bands[1].Cells;
        var corners = new int[count];
        var entries = new float[count][];
        double squaredErrors = 0;
        for (int k = 0; k < count; k++)
        {
            int sign = objective.Phases[k, 0] < 0 ? -1 : 1;
            double[] weights = [objective.Terms.PerTerm], own = new double[Window];
            double error = 0;
            for (int j = 0; j < axes.Length; j++)
            {
                (int cell, double delta) = bands[j].Place(axes[j].EndAngle(sign * objective.Phases[k, j]).Angle);
                error += fits[j].Weigh(delta, own);
                weights = [.. own.SelectMany(across => weights.Select(along => across * along))];
                corners[k] += j == 0 ? cell - (bands[0].Pairs - 1) : cell * columns;
            }

            float rank = plan.Filter.Ranks[k];
            entries[k] = [sign, rank, rank * rank, .. weights.Select(weight => (float)weight)];
            squaredErrors += error * error;
        }

        int[] order = [.. Enumerable.Range(0, count).OrderBy(k => corners[k])];
        Places = new int[count];
        for (int place = 0; place < count; place++)
        {
            Places[order[place]] = place;
        }

        Error = Math.Sqrt(squaredErrors / count);
        Cells = rows * columns;
        factors = new([.. order.SelectMany(k => Factors(objective, k))]);
        spreading = new([.. order.SelectMany(k => entries[k])]);
        IEnumerable<IGrouping<int, int>> byWindow = order.GroupBy(k => corners[k]);
        windows = new([.. byWindow.SelectMany(terms => new[] { terms.Key, Places[terms.Last()] + 1 })]);
        table.Span[0] = new()
        {
            factors = factors.Pointer,
            spreading = spreading.Pointer,
            windows = windows.Pointer,
            count = count,
            window_count = windows.Length / 2,
            rows = rows,
            columns = columns,
            axes = axes.Length,
        };
    }

    public fhrr_lane_terms* Table => table.Pointer;

    /// <summary>Where each of the objective's terms lies among these.</summary>
    public int[] Places { get; }

    public int Cells { get; }

    /// <summary>No node is further off than this, times the vector's RMS modulus.</summary>
    public double Error { get; }

    /// <summary>The cells of an axis. They depend only on where its last node is.</summary>
    public static BandedAxis Band(TileAxis axis) => new(axis, Tolerance);

    /// <summary>What a term's (Im w)² is multiplied by in the scatter: its entries 00, 01 and 11, or just 00.</summary>
    public static IEnumerable<float> Scatter(DirectObjective objective, int term)
    {
        float weight = objective.ResidualWeights.Span[term];
        return Products(objective, term).Select(product => product * weight * weight);
    }

    private static float[] Phases(DirectObjective objective, int term) =>
        [.. Enumerable.Range(0, objective.Axes).Select(j => (float)objective.Phases[term, j])];

    private static float[] Products(DirectObjective objective, int term)
    {
        float[] a = Phases(objective, term);
        return a.Length == 1 ? [a[0] * a[0]] : [a[0] * a[0], a[0] * a[1], a[1] * a[1]];
    }

    private static float[] Factors(DirectObjective objective, int term) =>
        [.. Phases(objective, term), .. Products(objective, term), .. Scatter(objective, term)];
}
