using System.Runtime.CompilerServices;

namespace FhrrNative.Numerics;

/// <summary>
/// <see cref="SymmetricMatrix"/> written out for orders up to three. Loops over so few numbers cost more than their
/// arithmetic, and Cramer's rule waits for one division where a factorisation waits for one in each row.
/// </summary>
internal static class SmallSymmetric
{
    public const int LargestOrder = 3;

    /// <summary>Writes M⁻¹·v, perhaps over v, and says whether M's leading minors are positive.</summary>
    public static bool TrySolve(ReadOnlySpan<double> m, ReadOnlySpan<double> v, Span<double> solution)
    {
        if (v.Length == 1)
        {
            solution[0] = v[0] / m[0];
            return m[0] > 0;
        }

        double x = v[0], y = v[1], xx = m[0], xy = m[1], yy = m[2];
        double minor = (xx * yy) - (xy * xy);
        if (v.Length == 2)
        {
            solution[0] = ((yy * x) - (xy * y)) / minor;
            solution[1] = ((xx * y) - (xy * x)) / minor;
            return xx > 0 && minor > 0;
        }

        double z = v[2];
        var c = new Cofactors(m);
        double inverse = 1 / c.Determinant;
        solution[0] = ((c.XX * x) + (c.XY * y) + (c.XZ * z)) * inverse;
        solution[1] = ((c.XY * x) + (c.YY * y) + (c.YZ * z)) * inverse;
        solution[2] = ((c.XZ * x) + (c.YZ * y) + (c.ZZ * z)) * inverse;
        return xx > 0 && minor > 0 && c.Determinant > 0;
    }

    /// <summary>Writes the diagonal of scale × H⁻¹·B·H⁻¹, and says whether H's leading minors are positive.</summary>
    public static bool TrySandwich(ReadOnlySpan<double> h, ReadOnlySpan<double> b, double scale, Span<double> diagonal)
    {
        // A column of H⁻¹ is a column of cofactors over the determinant.
        double determinant = h[0];
        if (diagonal.Length == 1)
        {
            diagonal[0] = b[0];
        }
        else if (diagonal.Length == 2)
        {
            determinant = (h[0] * h[2]) - (h[1] * h[1]);
            diagonal[0] = Quadratic(b, h[2], -h[1]);
            diagonal[1] = Quadratic(b, -h[1], h[0]);
        }
        else
        {
            var c = new Cofactors(h);
            determinant = c.Determinant;
            diagonal[0] = Quadratic(b, c.XX, c.XY, c.XZ);
            diagonal[1] = Quadratic(b, c.XY, c.YY, c.YZ);
            diagonal[2] = Quadratic(b, c.XZ, c.YZ, c.ZZ);
        }

        scale /= determinant * determinant;
        foreach (ref double element in diagonal)
        {
            element = Math.Abs(element) * scale;
        }

        return determinant > 0 && IsPositiveDefinite(h);
    }

    public static bool IsPositiveDefinite(ReadOnlySpan<double> m)
    {
        if (m.Length == 1 || !(m[0] > 0))
        {
            return m[0] > 0;
        }

        // What is left of the other rows once the first is eliminated, times its pivot.
        double yy = (m[0] * m[2]) - (m[1] * m[1]);
        if (m.Length == SymmetricMatrix.Length(2) || !(yy > 0))
        {
            return yy > 0;
        }

        double yz = (m[0] * m[4]) - (m[1] * m[3]), zz = (m[0] * m[5]) - (m[3] * m[3]);
        return yy * zz > yz * yz;
    }

    /// <summary>vᵀ·M·v</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Quadratic(ReadOnlySpan<double> m, ReadOnlySpan<double> v) => v.Length switch
    {
        1 => m[0] * v[0] * v[0],
        2 => Quadratic(m, v[0], v[1]),
        _ => Quadratic(m, v[0], v[1], v[2]),
    };

    /// <summary>product = M·v</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(ReadOnlySpan<double> m, ReadOnlySpan<double> v, Span<double> product)
    {
        if (v.Length == 1)
        {
            product[0] = m[0] * v[0];
        }
        else if (v.Length == 2)
        {
            product[0] = (m[0] * v[0]) + (m[1] * v[1]);
            product[1] = (m[1] * v[0]) + (m[2] * v[1]);
        }
        else
        {
            product[0] = (m[0] * v[0]) + (m[1] * v[1]) + (m[3] * v[2]);
            product[1] = (m[1] * v[0]) + (m[2] * v[1]) + (m[4] * v[2]);
            product[2] = (m[3] * v[0]) + (m[4] * v[1]) + (m[5] * v[2]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Quadratic(ReadOnlySpan<double> m, double x, double y) =>
        (m[0] * x * x) + (y * ((2 * m[1] * x) + (m[2] * y)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Quadratic(ReadOnlySpan<double> m, double x, double y, double z) =>
        Quadratic(m, x, y) + (z * ((2 * ((m[3] * x) + (m[4] * y))) + (m[5] * z)));

    /// <summary>Those of a matrix of order three.</summary>
    private readonly struct Cofactors
    {
        public readonly double XX, XY, YY, XZ, YZ, ZZ, Determinant;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Cofactors(ReadOnlySpan<double> m)
        {
            double xx = m[0], xy = m[1], yy = m[2], xz = m[3], yz = m[4], zz = m[5];
            XX = (yy * zz) - (yz * yz);
            XY = (xz * yz) - (xy * zz);
            YY = (xx * zz) - (xz * xz);
            XZ = (xy * yz) - (xz * yy);
            YZ = (xy * xz) - (xx * yz);
            ZZ = (xx * yy) - (xy * xy);
            Determinant = (xx * XX) + (xy * XY) + (xz * XZ);
        }
    }
}
