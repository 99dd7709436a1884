using System.Runtime.CompilerServices;

namespace FhrrNative.Numerics;

/// <summary>
/// <see cref="SymmetricMatrix"/> written out for orders up to three. Loops over so few numbers cost more than their
/// arithmetic, and Cramer's rule waits for one division where a factorisation waits for one in each row.
/// </summary>
internal static class SmallSymmetric
{
    public const int LargestOrder = 3;

    /// <summary>Replaces v by M⁻¹·v and says whether its leading minors are positive.</summary>
    public static bool TrySolve(ReadOnlySpan<double> m, Span<double> v)
    {
        if (v.Length == 1)
        {
            v[0] /= m[0];
            return m[0] > 0;
        }

        double x = v[0], y = v[1], xx = m[0], xy = m[1], yy = m[2];
        double minor = (xx * yy) - (xy * xy);
        if (v.Length == 2)
        {
            v[0] = ((yy * x) - (xy * y)) / minor;
            v[1] = ((xx * y) - (xy * x)) / minor;
            return xx > 0 && minor > 0;
        }

        double z = v[2], xz = m[3], yz = m[4], zz = m[5];
        double cofactorXX = (yy * zz) - (yz * yz), cofactorXY = (xz * yz) - (xy * zz);
        double cofactorXZ = (xy * yz) - (xz * yy), cofactorYY = (xx * zz) - (xz * xz);
        double cofactorYZ = (xy * xz) - (xx * yz);
        double determinant = (xx * cofactorXX) + (xy * cofactorXY) + (xz * cofactorXZ), inverse = 1 / determinant;
        v[0] = ((cofactorXX * x) + (cofactorXY * y) + (cofactorXZ * z)) * inverse;
        v[1] = ((cofactorXY * x) + (cofactorYY * y) + (cofactorYZ * z)) * inverse;
        v[2] = ((cofactorXZ * x) + (cofactorYZ * y) + (minor * z)) * inverse;
        return xx > 0 && minor > 0 && determinant > 0;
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
    public static double Quadratic(ReadOnlySpan<double> m, ReadOnlySpan<double> v)
    {
        double x = v[0], sum = m[0] * x * x;
        if (v.Length > 1)
        {
            double y = v[1];
            sum += y * ((2 * m[1] * x) + (m[2] * y));
            if (v.Length > 2)
            {
                sum += v[2] * ((2 * ((m[3] * x) + (m[4] * y))) + (m[5] * v[2]));
            }
        }

        return sum;
    }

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
}
