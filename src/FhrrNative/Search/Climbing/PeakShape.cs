using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Climbing;

/// <summary>
/// Compares a peak's curvature H with that of an unfiltered point of height h, which is h M for the terms' moments M.
/// So a curvature is given as that h.
/// </summary>
internal sealed class PeakShape(TermSet terms)
{
    // Each step of the power method shrinks the error by the ratio of the two greatest curvatures. Where they are
    // nearly equal, either direction will do.
    private const int PowerSteps = 8;

    // The first guess has this much of the other axes, so that it is not orthogonal to the answer.
    private const double Lean = 0.3;

    private readonly double[] matrix = new double[SymmetricMatrix.Length(terms.Axes)];
    private readonly double[] bent = new double[terms.Axes], next = new double[terms.Axes];

    /// <summary>Whether the peak is sharper than this in any direction.</summary>
    public bool IsSharperThan(Peak peak, double curvature) => !IsPositive(peak, -1, curvature);

    /// <summary>Whether the peak is flatter than this in any direction.</summary>
    public bool IsFlatterThan(Peak peak, double curvature) => !IsPositive(peak, 1, curvature);

    /// <summary>Writes the direction in which the peak is sharpest: the power method on M⁻¹H.</summary>
    public void Sharpest(Peak peak, Span<double> direction)
    {
        double Along(int j) => peak.Curvature[SymmetricMatrix.At(j, j)] / terms.Moments[SymmetricMatrix.At(j, j)];
        int leading = 0;
        for (int j = 0; j < direction.Length; j++)
        {
            leading = Along(j) > Along(leading) ? j : leading;
            direction[j] = Lean / (j + 1);
        }

        direction[leading] = 1;
        for (int step = 0; step < PowerSteps; step++)
        {
            SymmetricMatrix.Multiply(peak.Curvature, direction, bent);
            SymmetricMatrix.Multiply(terms.Inverse, bent, next);
            double length = Math.Sqrt(SymmetricMatrix.Quadratic(terms.Moments, next));
            if (!double.IsNormal(length))
            {
                return;
            }

            for (int j = 0; j < direction.Length; j++)
            {
                direction[j] = next[j] / length;
            }
        }
    }

    /// <summary>Whether sign × (H − curvature × M) is positive definite.</summary>
    private bool IsPositive(Peak peak, int sign, double curvature)
    {
        double[] own = peak.Curvature, moments = terms.Moments;
        for (int i = 0; i < matrix.Length; i++)
        {
            matrix[i] = sign * (own[i] - (curvature * moments[i]));
        }

        return SymmetricMatrix.IsPositiveDefinite(matrix, terms.Axes);
    }
}
