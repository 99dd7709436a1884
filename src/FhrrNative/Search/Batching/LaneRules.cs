using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Status;
using FhrrNative.Terms;
using static System.Numerics.Vector;

namespace FhrrNative.Batching;

/// <summary>
/// The triggers that need a lane's terms w, aligned to its peak: those of surveyed lobes, closed loops and repeated
/// rows. Immutable.
/// </summary>
internal sealed unsafe class LaneRules
{
    // The search's own sums are taken at a point a little way off, and differ by up to this much.
    private const float LoopMargin = 0.02f, LobeMargin = 1.01f;

    // Lobes are taken by whole tiles of the kernel's product, or their rounding would depend on the other lanes.
    private const int LobesInTile = 6;

    private readonly Kernel kernel;
    private readonly int terms;
    private readonly PinnedBuffer<float> waves;
    private readonly float[] reaches;
    private readonly float loopReach, repeatReach;
    private readonly int[] loops;
    private readonly Group[] groups;

    public LaneRules(StatusPlan plan, int[] places)
    {
        DirectObjective objective = plan.Objective;
        (kernel, terms) = (objective.Kernel, places.Length);
        SideLobe[] lobes = [.. plan.SideLobes.Lobes.Where(lobe => !lobe.IsSharp && SideLobeRules.Stands(plan, lobe))];
        reaches = Array.ConvertAll(lobes, lobe => Reach(plan, [lobe]));
        waves = new(2 * lobes.Length * terms);
        var phases = new double[objective.Axes];
        for (int k = 0; k < terms; k++)
        {
            objective.Phases.CopyRow(k, phases);
            for (int lobe = 0; lobe < lobes.Length; lobe++)
            {
                (double sin, double cos) = Math.SinCos(SymmetricMatrix.Dot(phases, lobes[lobe].Offset));
                waves.Span[(2 * lobe * terms) + places[k]] = (float)(cos / terms);
                waves.Span[(((2 * lobe) + 1) * terms) + places[k]] = (float)(sin / terms);
            }
        }

        int[][] members = plan.Loops?.Members ?? [[]];
        loops = [.. members[0].SelectMany((_, run) => members.Select(member => places[member[run]]))];
        loopReach = (float)(plan.Loops?.Threshold ?? 0);
        groups = [.. (plan.Repeats?.Groups ?? []).Select(group => new Group(
            [.. group.Select(member => new SignedRow(places[member.Row], member.IsNegated))],
            LaneMatrix.Entries([.. LaneTerms.Scatter(objective, group[0].Row).Select(entry => (double)entry)])))];
        repeatReach = (float)(plan.Repeats?.Threshold ?? 0);
        Highest = HasRepeats ? float.PositiveInfinity : Math.Max(loopReach, reaches.FirstOrDefault());
    }

    /// <summary>No peak of a greater similarity needs any of this. The errors of repeated rows always do.</summary>
    public float Highest { get; }

    public bool HasRepeats => groups.Length > 0;

    /// <summary>The numbers that <see cref="MeasureLobes"/> writes for each lane, at most.</summary>
    public int LobeSums => 2 * reaches.Length;

    /// <summary>The highest similarity of a peak that any of these lobes can explain.</summary>
    public static float Reach(StatusPlan plan, IEnumerable<SideLobe> lobes) =>
        (float)lobes.Select(lobe => SideLobeRules.Reach(plan, lobe)).DefaultIfEmpty().Max();

    /// <summary>
    /// Writes C = mean of cos(a·offset) Re w and S = mean of sin(a·offset) Im w for each lobe that can explain a peak
    /// of this similarity. The objective is C ± S on either side of the peak.
    /// </summary>
    /// <returns>How many lobes that is.</returns>
    public int MeasureLobes(float similarity, float* w, int width, float* sums)
    {
        int count = 0;
        while (count < reaches.Length && reaches[count] >= similarity)
        {
            count = Math.Min(count + LobesInTile, reaches.Length);
        }

        for (int part = 0; part < 2 && count > 0; part++)
        {
            var table = new Matrix(waves.Pointer + (part * terms), 2 * terms);
            Matrix values = new(w + (part * width), 2 * width), products = new(sums + (part * width), 2 * width);
            kernel.MatMul(count, width, terms, table, values, accumulate: false, products);
        }

        return count;
    }

    /// <summary>Whether the objective is lower at each lobe that reaches the lane's own peak.</summary>
    public Vector<int> HasNoSource(in LaneScreen.Levels at, int lobes, float* sums, int width)
    {
        Vector<float> similarity = at.Height / at.Rms, most = at.Height * (1 / LobeMargin);
        Vector<int> clear = Vector<int>.AllBitsSet;
        for (int lobe = 0; lobe < lobes; lobe++, sums += 2 * width)
        {
            clear &= LessThan(Load(sums) + Abs(Load(sums + width)), most) | LessThan(new(reaches[lobe]), similarity);
        }

        return clear;
    }

    /// <summary>Whether <see cref="ClosedLoops.Explain"/> is sure to fail. A loop here has three terms.</summary>
    public Vector<int> HasOpenLoops(in LaneScreen.Levels at, float* w, int width)
    {
        Vector<int> isHigh = GreaterThan(at.Height, loopReach * at.Rms);
        if (EqualsAll(isHigh, Vector<int>.AllBitsSet))
        {
            return isHigh;
        }

        const float Third = 1f / 3;
        int stride = 2 * width;
        Vector<float> products = default, heights = default, perfect = default;
        for (int i = 0; i < loops.Length; i += 3)
        {
            float* a = w + (stride * loops[i]), b = w + (stride * loops[i + 1]), c = w + (stride * loops[i + 2]);
            Vector<float> ax = Load(a), ay = Load(a + width), bx = Load(b), by = Load(b + width);
            Vector<float> cx = Load(c), cy = Load(c + width);
            Vector<float> power = ((ax * ax) + (ay * ay) + (bx * bx) + (by * by) + (cx * cx) + (cy * cy)) * Third;
            products += (((ax * bx) - (ay * by)) * cx) - (((ax * by) + (ay * bx)) * cy);
            heights += power * (ax + bx + cx);
            perfect += power * SquareRoot(power);
        }

        heights *= Third;
        return isHigh | GreaterThan(heights, ((float)ClosedLoops.WholePoint + LoopMargin) * perfect)
            | LessThan(products + products, ((1 - LoopMargin) * perfect) + heights);
    }

    /// <summary>Whether the peak stands out once repeated rows are merged. Gives their scatter too.</summary>
    public Vector<int> StandsWhenMerged(in LaneScreen.Levels at, float* w, int width, out LaneMatrix scatter)
    {
        Vector<float> merged = default, first = default, mixed = default, second = default;
        foreach (Group group in groups)
        {
            Vector<float> re = default, im = default;
            foreach (SignedRow member in group.Members)
            {
                re += Load(w + (2 * width * member.Row));
                im += Load(w + (2 * width * member.Row) + width) * member.Sign;
            }

            Vector<float> across = im * im;
            merged += ((re * re) + across) * (1f / group.Members.Length);
            first += across * group.Scatter[0];
            mixed += across * group.Scatter[1];
            second += across * group.Scatter[2];
        }

        scatter = new(first, mixed, second);
        return GreaterThan(at.Height, repeatReach * SquareRoot(merged / terms));
    }

    private readonly record struct Group(SignedRow[] Members, float[] Scatter);
}
