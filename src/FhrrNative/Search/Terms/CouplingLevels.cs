using System.Diagnostics;
using FhrrNative.Kernels;

namespace FhrrNative.Terms;

/// <summary>
/// One vector's values at each level of coupling. Level 1 multiplies pairs of its elements, and each further level
/// multiplies pairs of the one before. They are formed when they are first asked for, and only as many as are.
/// </summary>
internal sealed unsafe class CouplingLevels(Kernel kernel, Couplings[] levels, WorkMeter meter)
{
    /// <summary>Forming a product, or a unit element, costs about this many evaluated terms.</summary>
    public const double CouplingCost = 2;

    private readonly PlaneBuffer[] values = Array.ConvertAll(levels, level => new PlaneBuffer(level.Count));
    private readonly PinnedBuffer<ComplexF> joined = new(levels.Select(level => level.Sources).DefaultIfEmpty().Max());
    private readonly int[] formed = new int[levels.Length];
    private Planes direct;

    /// <summary>Starts on another vector, or on the same planes with other contents.</summary>
    public void Load(Planes terms)
    {
        direct = terms;
        Array.Clear(formed);
    }

    /// <returns>Planes that start with the set's values, and last until the next load.</returns>
    public Planes Values(TermSet set)
    {
        Debug.Assert(set.Level > 0 && set.Count == set.Stride, "A level's sets are whole vectors of its first terms.");
        return Form(set.Level - 1, set.Count);
    }

    private Planes Form(int level, int count)
    {
        Planes products = values[level].Planes;
        if (count <= formed[level])
        {
            return products;
        }

        int sources = levels[level].Sources;
        Planes below = level == 0 ? direct : Form(level - 1, sources);
        kernel.Join(sources, below.Re, below.Im, null, joined.Pointer);
        if (level == 0)
        {
            // Moduli would be raised to the power 2^depth, and a few terms would outweigh the rest.
            kernel.Normalize(sources, joined.Pointer, 0, joined.Pointer);
        }

        levels[level].Multiply(kernel, joined, products, formed[level]..count);
        meter.Add((CouplingCost * (count - formed[level])) + sources);
        formed[level] = count;
        return products;
    }
}
