using System.Numerics;
using System.Runtime.CompilerServices;
using FhrrNative.Algebra;
using FhrrNative.Kernels;
using FhrrNative.Terms;
using static FhrrNative.Kernels.NativeMethods;
using static FhrrNative.Kernels.NativeMethods.fhrr_lane_result;

namespace FhrrNative.Batching;

/// <summary>
/// One thread's decoder of a vector in each lane: one scan, one climb, and a screen that passes the peaks that are
/// clearly ok. A further step is taken for all lanes if one needs it, but only that one heeds it.
/// </summary>
internal sealed unsafe class LaneDecoder(LanePlan plan)
{
    private readonly DirectObjective objective = plan.Search.Objective;
    private readonly LaneLoader loader = new(plan);
    private readonly LaneScreen screen = new(plan.Search, plan.Terms);
    private readonly LaneErrors errors = new(plan.Search.Status);
    private readonly PinnedBuffer<float> terms = Room(plan, 2 * (plan.Terms.Places.Length + 1));
    private readonly PinnedBuffer<float> cells = Room(plan, 2 * plan.Terms.Cells);
    private readonly PinnedBuffer<float> scratch = Room(plan, Math.Max(plan.Fine.Scratch, plan.Rules.LobeSums));
    private readonly PinnedBuffer<float> results = new(LaneResults.Floats), similarities = new(Kernel.Block);
    private readonly double elements = plan.Search.Objective.Layout.Copies * plan.Terms.Places.Length;
    private readonly double perPass = (double)plan.Terms.Places.Length / plan.Search.Objective.Space.Size;

    /// <summary>Takes up to <see cref="LanePlan.Width"/> vectors that lie one after another.</summary>
    /// <returns>A bit for each that <see cref="Report"/> has the answer for.</returns>
    public uint Decode(byte* first, long rowBytes, ElementKind kind, int count)
    {
        fhrr_lane_stop stop = plan.Stop;
        uint plain = loader.Load(first, rowBytes, kind, count, terms.Pointer);
        fhrr_lane_spread(plan.Isa, plan.Terms.Table, terms.Pointer, cells.Pointer, results.Pointer);
        Scan(plan.Coarse);
        fhrr_lane_climb(plan.Isa, plan.Terms.Table, &stop, terms.Pointer, results.Pointer, first + (count * rowBytes));
        plain &= Screen(count, out uint alone, out uint low);
        uint clear = plain & (alone | ((plain & ~alone) == 0 ? 0 : AreAloneOnFineGrid(count)));
        return (clear & low) == 0 ? clear : clear & (~low | PassRules(count, clear & low));
    }

    /// <summary>Writes a lane's point, and its errors unless that span is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Similarity, double Weight, double Passes) Report(
        int lane, Span<double> point, Span<double> standardErrors)
    {
        LaneResults found = From(lane);
        ScaledBounds bounds = objective.Bounds;
        for (int j = 0; j < point.Length; j++)
        {
            double y = found.First(FHRR_LANE_POINT + j);
            point[j] = bounds.ToUser(j, y);
            if (!standardErrors.IsEmpty)
            {
                double error = errors.Of(lane, j), least = objective.Resolution(y);
                standardErrors[j] = (error > least ? error : least) * bounds.Unit[j];
            }
        }

        LaneLoader.Outside others = loader.Others[lane];
        double height = found.First(FHRR_LANE_HEIGHT);
        double energy = (objective.Layout.Copies * (double)found.First(FHRR_LANE_POWER)) + others.Energy;
        double similarity = ((height * elements) + others.Sum) / Math.Sqrt(energy * objective.Space.Size);
        return (similarity < 1 ? similarity : 1, height, plan.Passes + (found.First(FHRR_LANE_PASSES) * perPass));
    }

    /// <summary>A vector of the platform may be wider than the kernel's, and so read past the last lane.</summary>
    private static PinnedBuffer<float> Room(LanePlan plan, int numbers) => new((numbers * plan.Width) + Kernel.Block);

    private LaneResults From(int lane) => new(results.Pointer + lane);

    private void Scan(LaneGrid grid) =>
        fhrr_lane_scan(plan.Isa, objective.Axes, grid.Axes, cells.Pointer, scratch.Pointer, results.Pointer);

    /// <returns>The lanes whose peaks are plain. Those that are low need the further rules.</returns>
    private uint Screen(int count, out uint alone, out uint low)
    {
        uint plain = alone = low = 0;
        for (int lane = 0; lane < count; lane += Vector<float>.Count)
        {
            LaneResults found = From(lane);
            LaneScreen.Levels at = screen.Measure(found);
            Vector<float> similarity = at.Height / at.Rms;
            similarity.Store(similarities.Pointer + lane);
            plain |= LaneResults.Bits(screen.IsPlain(found, at)) << lane;
            alone |= LaneResults.Bits(screen.IsAlone(found, at, plan.Coarse)) << lane;
            low |= LaneResults.Bits(Vector.LessThanOrEqual(similarity, new(plan.Rules.Highest))) << lane;
            errors.Measure(found, lane, default);
        }

        return plain;
    }

    private uint AreAloneOnFineGrid(int count)
    {
        Scan(plan.Fine);
        uint alone = 0;
        for (int lane = 0; lane < count; lane += Vector<float>.Count)
        {
            alone |= LaneResults.Bits(screen.IsAlone(From(lane), screen.Measure(From(lane)), plan.Fine)) << lane;
        }

        return alone;
    }

    private uint PassRules(int count, uint wanted)
    {
        float least = 1;
        for (; wanted != 0; wanted &= wanted - 1)
        {
            least = Math.Min(least, similarities.Pointer[BitOperations.TrailingZeroCount(wanted)]);
        }

        LaneRules rules = plan.Rules;
        fhrr_lane_align(plan.Isa, plan.Terms.Table, results.Pointer, terms.Pointer);
        int width = plan.Width, lobes = rules.MeasureLobes(least, terms.Pointer, width, scratch.Pointer);
        uint passed = 0;
        for (int lane = 0; lane < count; lane += Vector<float>.Count)
        {
            LaneScreen.Levels at = screen.Measure(From(lane));
            float* w = terms.Pointer + lane;
            Vector<int> clear = rules.HasNoSource(at, lobes, scratch.Pointer + lane, width);
            clear &= rules.HasOpenLoops(at, w, width);
            if (rules.HasRepeats)
            {
                clear &= rules.StandsWhenMerged(at, w, width, out LaneMatrix pooled);
                errors.Measure(From(lane), lane, pooled);
            }

            passed |= LaneResults.Bits(clear) << lane;
        }

        return passed;
    }
}
