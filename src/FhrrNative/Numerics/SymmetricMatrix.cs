using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FhrrNative.Numerics;

/// <summary>Small symmetric matrices, stored as the rows of their lower triangle.</summary>
internal static class SymmetricMatrix
{
    public static int Length(int order) => order * (order + 1) / 2;

    public static int At(int row, int column) => row >= column ? Length(row) + column : Length(column) + row;

    /// <summary>The mean of a·aᵀ over <paramref name="count"/> rows a, stored axis by axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] SecondMoments(ReadOnlySpan<double> phases, int count, int stride, int axes)
    {
        var moments = new double[Length(axes)];
        for (int j = 0; j < axes; j++)
        {
            for (int l = 0; l <= j; l++)
            {
                ReadOnlySpan<double> left = phases.Slice(j * stride, count), right = phases.Slice(l * stride, count);
                double sum = 0;
                for (int k = 0; k < left.Length; k++)
                {
                    sum += left[k] * right[k];
                }

                moments[At(j, l)] = sum / count;
            }
        }

        return moments;
    }

    /// <summary>Factors the matrix in place as L·D·Lᵀ, leaving 1/D on the diagonal and L below it.</summary>
    /// <returns>
    /// −1, or the first row whose pivot is not above <paramref name="tolerance"/> times its diagonal element.
    /// </returns>
    public static int Factor(Span<double> matrix, int order, double tolerance)
    {
        for (int j = 0, row = 0; j < order; row += ++j)
        {
            for (int l = 1, above = 1; l < j; above += ++l)
            {
                matrix[row + l] -= LongDot(matrix.Slice(row, l), matrix.Slice(above, l));
            }

            double diagonal = matrix[row + j], pivot = diagonal;
            for (int l = 0; l < j; l++)
            {
                double scaled = matrix[row + l];
                matrix[row + l] = scaled * matrix[Length(l) + l];
                pivot -= scaled * matrix[row + l];
            }

            if (!(pivot > tolerance * Math.Abs(diagonal)))
            {
                return j;
            }

            matrix[row + j] = 1 / pivot;
        }

        return -1;
    }

    /// <summary>Replaces <paramref name="vector"/> by M⁻¹·vector, given the result of <see cref="Factor"/>.</summary>
    public static void Solve(ReadOnlySpan<double> factors, Span<double> vector)
    {
        for (int j = 1, row = 1; j < vector.Length; row += ++j)
        {
            vector[j] -= LongDot(factors.Slice(row, j), vector[..j]);
        }

        for (int j = vector.Length - 1; j >= 0; j--)
        {
            double value = vector[j] * factors[Length(j) + j];
            for (int l = j + 1; l < vector.Length; l++)
            {
                value -= factors[Length(l) + j] * vector[l];
            }

            vector[j] = value;
        }
    }

    /// <summary>Replaces v by M⁻¹·v. The matrix is spoilt, and so is the vector on failure.</summary>
    /// <returns>False if the matrix is not positive definite.</returns>
    public static bool TrySolve(Span<double> matrix, Span<double> vector) => TrySolve(matrix, vector, matrix, vector);

    /// <summary>The same into another vector, and with other room for the matrix's factors.</summary>
    public static bool TrySolve(
        ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector, Span<double> factors, Span<double> solution)
    {
        if (vector.Length <= SmallSymmetric.LargestOrder)
        {
            return SmallSymmetric.TrySolve(matrix, vector, solution);
        }

        matrix.CopyTo(factors);
        if (Factor(factors, vector.Length, 0) >= 0)
        {
            return false;
        }

        vector.CopyTo(solution);
        Solve(factors, solution);
        return true;
    }

    /// <summary>Writes the diagonal of scale × H⁻¹·B·H⁻¹.</summary>
    /// <returns>False if H is not positive definite.</returns>
    public static bool TrySandwich(
        ReadOnlySpan<double> h, ReadOnlySpan<double> b, double scale, Span<double> diagonal) =>
        diagonal.Length <= SmallSymmetric.LargestOrder
            ? SmallSymmetric.TrySandwich(h, b, scale, diagonal)
            : TryLargeSandwich(h, b, scale, diagonal);

    /// <summary>The matrix may be spoilt.</summary>
    public static bool IsPositiveDefinite(Span<double> matrix, int order) => order <= SmallSymmetric.LargestOrder
        ? SmallSymmetric.IsPositiveDefinite(matrix)
        : Factor(matrix, order, 0) < 0;

    /// <summary>The inverse of a positive definite matrix, or null if it is not one.</summary>
    public static double[]? Invert(ReadOnlySpan<double> matrix, int order)
    {
        double[] factors = matrix.ToArray(), inverse = new double[matrix.Length], column = new double[order];
        if (Factor(factors, order, 0) >= 0)
        {
            return null;
        }

        for (int j = 0; j < order; j++)
        {
            Array.Clear(column);
            column[j] = 1;
            Solve(factors, column);
            column.AsSpan(0, j + 1).CopyTo(inverse.AsSpan(Length(j)));
        }

        return inverse;
    }

    /// <summary>product = M·v</summary>
    public static void Multiply(ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector, Span<double> product)
    {
        if (vector.Length <= SmallSymmetric.LargestOrder)
        {
            SmallSymmetric.Multiply(matrix, vector, product);
            return;
        }

        for (int j = 0; j < vector.Length; j++)
        {
            double sum = 0;
            for (int l = 0; l < vector.Length; l++)
            {
                sum += matrix[At(j, l)] * vector[l];
            }

            product[j] = sum;
        }
    }

    public static void ScaleDiagonal(Span<double> matrix, int order, double factor)
    {
        for (int j = 0; j < order; j++)
        {
            matrix[At(j, j)] *= factor;
        }
    }

    /// <summary>M += scale·v·vᵀ</summary>
    public static void AddOuterProduct(Span<double> matrix, ReadOnlySpan<double> vector, double scale)
    {
        for (int j = 0, at = 0; j < vector.Length; j++)
        {
            for (int l = 0; l <= j; l++)
            {
                matrix[at++] += scale * vector[j] * vector[l];
            }
        }
    }

    /// <summary>The trace of A·B: of moments and a point's covariance, the variance of a phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double TraceOfProduct(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int order)
    {
        // Each element below the diagonal stands for two.
        double sum = 2 * Dot(a, b);
        for (int j = 0, diagonal = 0; j < order; j++, diagonal += j + 1)
        {
            sum -= a[diagonal] * b[diagonal];
        }

        return sum;
    }

    /// <summary>Copies a matrix or a vector. For so few numbers, a loop is quicker than a call.</summary>
    public static void Copy(ReadOnlySpan<double> source, Span<double> destination)
    {
        for (int i = 0; i < source.Length; i++)
        {
            destination[i] = source[i];
        }
    }

    /// <summary>destination = source × factor. They may be the same.</summary>
    public static void Scale(ReadOnlySpan<double> source, double factor, Span<double> destination)
    {
        for (int i = 0; i < source.Length; i++)
        {
            destination[i] = source[i] * factor;
        }
    }

    /// <summary>uᵀ·v</summary>
    public static double Dot(ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        double sum = 0;
        for (int j = 0; j < u.Length; j++)
        {
            sum += u[j] * v[j];
        }

        return sum;
    }

    /// <summary>vᵀ·M·v</summary>
    public static double Quadratic(ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector)
    {
        if (vector.Length <= SmallSymmetric.LargestOrder)
        {
            return SmallSymmetric.Quadratic(matrix, vector);
        }

        double sum = 0;
        for (int j = 0, row = 0; j < vector.Length; row += ++j)
        {
            double across = 0;
            for (int l = 0; l < j; l++)
            {
                across += matrix[row + l] * vector[l];
            }

            sum += vector[j] * ((2 * across) + (matrix[row + j] * vector[j]));
        }

        return sum;
    }

    /// <summary><see cref="Dot"/> for the rows of a sum's fit, which may have over a hundred numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LongDot(ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        ReadOnlySpan<Vector256<double>> left = MemoryMarshal.Cast<double, Vector256<double>>(u);
        ReadOnlySpan<Vector256<double>> right = MemoryMarshal.Cast<double, Vector256<double>>(v);
        Vector256<double> sums = default;
        for (int i = 0; i < left.Length; i++)
        {
            sums += left[i] * right[i];
        }

        int done = left.Length * Vector256<double>.Count;
        return Vector256.Sum(sums) + Dot(u[done..], v[done..]);
    }

    private static bool TryLargeSandwich(
        ReadOnlySpan<double> h, ReadOnlySpan<double> b, double scale, Span<double> diagonal)
    {
        Span<double> factors = stackalloc double[h.Length];
        h.CopyTo(factors);
        if (Factor(factors, diagonal.Length, 0) >= 0)
        {
            return false;
        }

        Span<double> column = stackalloc double[diagonal.Length];
        for (int j = 0; j < diagonal.Length; j++)
        {
            column.Clear();
            column[j] = 1;
            Solve(factors, column);
            diagonal[j] = Math.Abs(Quadratic(b, column)) * scale;
        }

        return true;
    }
}
