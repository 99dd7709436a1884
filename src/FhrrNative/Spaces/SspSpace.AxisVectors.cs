using System.Numerics;
using FhrrNative.Spaces;

namespace FhrrNative;

public sealed partial class SspSpace
{
    // How far a modulus may be from 1. A real vector of 4,096 elements, rounded to 4 decimals, is off by about 0.005.
    private const double UnitaryTolerance = 0.02;

    /// <summary>
    /// Makes the space in which the point (x, y, …) is Xˣ ⊗ Yʸ ⊗ …, from a unitary vector for each axis. The base
    /// phases are the angles of the vectors' elements, from −π to π, and the length scales are 1.
    /// </summary>
    /// <param name="axes">X, Y, …. Give a real vector, such as nengo-spa's, as its <c>FhrrVector.FromHrr</c>.</param>
    /// <param name="spectrum">The order of their elements, for real HRR vectors.</param>
    /// <exception cref="ArgumentException">
    /// There are not 1 to 32 vectors of one size, one is not unitary, or one is a product of powers of others:
    /// of one other up to its 16th, or of two up to their 4th.
    /// </exception>
    public static SspSpace FromAxisVectors(IReadOnlyList<FhrrVector> axes, SpectrumOrder spectrum = SpectrumOrder.Fft)
    {
        ArgumentNullException.ThrowIfNull(axes);
        if (axes.Count == 0 || axes.Any(axis => axis is null || axis.Size != axes[0].Size))
        {
            throw new ArgumentException("Give one or more axis vectors, all of one size.", nameof(axes));
        }

        CheckShape(axes.Count, axes[0].Size);
        var angles = new double[axes[0].Size, axes.Count];
        for (int j = 0; j < axes.Count; j++)
        {
            ReadOnlySpan<ComplexF> elements = axes[j].Span;
            for (int k = 0; k < elements.Length; k++)
            {
                var element = new Complex(elements[k].Real, elements[k].Imaginary);
                if (!(Math.Abs(element.Magnitude - 1) <= UnitaryTolerance))
                {
                    throw new ArgumentException(
                        FormattableString.Invariant(
                            $"Axis vector {j} is not unitary: its modulus at frequency {k} is {element.Magnitude:G3}."),
                        nameof(axes));
                }

                angles[k, j] = element.Phase;
            }
        }

        SspSpace space = FromPhases(angles, spectrum);
        return AxisRelations.Find(angles) is { } relation
            ? throw new ArgumentException(
                $"{relation}, so different points would have the same encoding.", nameof(axes))
            : space;
    }
}
