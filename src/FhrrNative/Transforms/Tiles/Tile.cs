using System.Runtime.InteropServices;
using FhrrNative.Kernels;

namespace FhrrNative.Tiles;

/// <summary>The values at the nodes of one tile, and what they say about the peaks between them.</summary>
internal readonly ref struct Tile(
    TileShape shape, ReadOnlySpan<double> centre, ReadOnlySpan<float> values, Extremes extremes)
{
    // With four nodes to a period, a wave rises above its highest node by up to 1.66 times what a parabola does.
    private const double RiseAllowance = 2;

    // A ridge across the axes can rise unseen by this share of each second difference. A peak by the edge, where the
    // parabola lies to one side of it, can rise by the second.
    private const double BendAllowance = 1.0 / 16, EdgeAllowance = 1.0 / 8;

    private const float HalfStep = 0.5f;

    private readonly ReadOnlySpan<double> centre = centre;

    public ReadOnlySpan<float> Values { get; } = values;

    public float Highest => extremes.Highest;

    public float Lowest => extremes.Lowest;

    /// <summary>A node that holds <see cref="Highest"/>.</summary>
    public int HighestNode =>
        Math.Max(MemoryMarshal.Cast<float, int>(Values).IndexOf(BitConverter.SingleToInt32Bits(Highest)), 0);

    /// <summary>Lists the local maxima above a floor. There must be room for half of the nodes.</summary>
    public unsafe Span<int> Crests(Kernel kernel, double floor, Span<int> room)
    {
        TileAxis[] axes = shape.Axes;
        int rows = axes.Length > 1 ? axes[1].Nodes : 1, layers = axes.Length > 2 ? axes[2].Nodes : 1;
        fixed (float* start = Values)
        fixed (int* crests = room)
        {
            return room[..kernel.Crests(layers, rows, axes[0].Nodes, start, (float)floor, crests)];
        }
    }

    /// <summary>
    /// Lists the nodes above a floor that lie within an angle of a point, for each axis's fastest term.
    /// </summary>
    public Span<int> Near(ReadOnlySpan<double> point, double angle, double floor, Span<int> room)
    {
        (int First, int Last, int Nodes) columns = Reach(0, point, angle), rows = Reach(1, point, angle);
        (int First, int Last, int Nodes) layers = Reach(2, point, angle);
        int count = 0;
        for (int layer = layers.First; layer <= layers.Last; layer++)
        {
            for (int row = rows.First; row <= rows.Last; row++)
            {
                int start = ((layer * rows.Nodes) + row) * columns.Nodes;
                for (int node = start + columns.First; node <= start + columns.Last; node++)
                {
                    room[count] = node;
                    count += Values[node] > floor ? 1 : 0;
                }
            }
        }

        return room[..count];
    }

    /// <summary>The most that a peak within half a step of a node can reach, from the values around it.</summary>
    public double UpperBound(int node)
    {
        double value = Values[node], bound = value;
        int rest = node, stride = 1;
        foreach (TileAxis axis in shape.Axes)
        {
            (rest, int index) = axis.Split(rest);
            (_, double top, double bend) = Parabola(node, index, axis.Nodes, stride);

            // Each axis raises the peak in proportion, as the factors of a product of cosines do.
            double unseen = index == 0 || index == axis.Nodes - 1 ? EdgeAllowance : BendAllowance;
            double rise = (RiseAllowance * top) + (unseen * bend);
            bound += value > rise ? rise * bound / value : rise;
            stride *= axis.Nodes;
        }

        return bound;
    }

    /// <summary>The top of the parabolas through a node and its neighbours, within half a step of it.</summary>
    public void Top(int node, Span<double> point)
    {
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = centre[j];
        }

        int rest = node, stride = 1;
        foreach (TileAxis axis in shape.Axes)
        {
            (rest, int index) = axis.Split(rest);
            point[axis.Axis] += axis.Offset(index + Parabola(node, index, axis.Nodes, stride).Shift);
            stride *= axis.Nodes;
        }
    }

    private (int First, int Last, int Nodes) Reach(int which, ReadOnlySpan<double> point, double angle)
    {
        if (which >= shape.Axes.Length)
        {
            return (0, 0, 1);
        }

        TileAxis axis = shape.Axes[which];
        double index = ((point[axis.Axis] - centre[axis.Axis]) / axis.Step) + axis.HalfSteps;
        double steps = angle / (axis.Fastest * axis.Step);
        return (
            (int)Math.Clamp(Math.Ceiling(index - steps), 0, axis.Nodes),
            (int)Math.Clamp(Math.Floor(index + steps), -1, axis.Nodes - 1),
            axis.Nodes);
    }

    /// <returns>
    /// The steps to the highest place along one axis, within half a step and within the tile; the rise to there; and
    /// the size of the second difference.
    /// </returns>
    private (float Shift, float Rise, float Bend) Parabola(int node, int index, int nodes, int stride)
    {
        int inwards = index == 0 ? 1 : index == nodes - 1 ? -1 : 0, middle = node + (inwards * stride);
        float before = Values[middle - stride], after = Values[middle + stride];
        float bend = (2 * Values[middle]) - before - after, slope = ((after - before) / 2) + (inwards * bend);
        if (slope * inwards < 0)
        {
            return (0, 0, Math.Abs(bend));
        }

        float shift = Math.Abs(slope) < HalfStep * bend ? slope / bend : MathF.CopySign(HalfStep, slope);
        return (shift, shift * (slope - (bend * shift / 2)), Math.Abs(bend));
    }
}
