using FhrrNative.Numerics;

namespace FhrrNative.Objectives;

/// <summary>
/// Compares a peak's curvature with a white vector's. Curvatures are given as the height of the true peak that has
/// them, in every direction alike.
/// </summary>
internal sealed class PeakShape(TermSet terms)
{
    // A step of the power method gains the ratio of the two greatest curvatures. Where that is small, any will do.
    private const int PowerSteps = 8;

    // The first guess leans this much on the other axes, so that it is not square to the answer.
    private const double Lean = 0.3;

    private readonly double[] matrix = new double[SymmetricMatrix.Length(terms.Axes)];
    private readonly double[] next = new double[terms.Axes];

    /// <summary>Whether a curvature is sharper than this in any direction.</summary>
    public bool IsSharperThan(ReadOnlySpan<double> own, double curvature) => !IsPositive(own, -1, curvature);

    /// <summary>Whether a curvature is flatter than this in any direction.</summary>
    public bool IsFlatterThan(ReadOnlySpan<double> own, double curvature) => !IsPositive(own, 1, curvature);

    /// <summary>Writes the direction in which a curvature H is sharpest beside M: the power method on M⁻¹H.</summary>
    public void Sharpest(ReadOnlySpan<double> own, ReadOnlySpan<double> beside, Span<double> direction)
    {
        (int Axis, double Ratio) leading = (0, double.NegativeInfinity);
        for (int j = 0; j < direction.Length; j++)
        {
            double ratio = own[SymmetricMatrix.At(j, j)] / beside[SymmetricMatrix.At(j, j)];
            leading = ratio > leading.Ratio ? (j, ratio) : leading;
            direction[j] = Lean / (j + 1);
        }

        direction[leading.Axis] = 1;
        beside.CopyTo(matrix);
        bool isRegular = SymmetricMatrix.Factor(matrix, direction.Length, 0) < 0;
        for (int step = 0; step < PowerSteps && isRegular; step++)
        {
            SymmetricMatrix.Multiply(own, direction, next);
            SymmetricMatrix.Solve(matrix, next);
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
    private bool IsPositive(ReadOnlySpan<double> own, int sign, double curvature)
    {
        double[] moments = terms.Moments;
        for (int i = 0; i < matrix.Length; i++)
        {
            matrix[i] = sign * (own[i] - (curvature * moments[i]));
        }

        return SymmetricMatrix.IsPositiveDefinite(matrix, terms.Axes);
    }
}
