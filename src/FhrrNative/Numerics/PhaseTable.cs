using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace FhrrNative.Numerics;

/// <summary>Rows of phases in double precision, stored axis by axis as the kernel reads them. Immutable.</summary>
internal sealed class PhaseTable
{
    private readonly double[] values;

    /// <param name="values">Axis j of row k is at j × rows + k. The table keeps the array.</param>
    /// <param name="axes">The number of axes.</param>
    public PhaseTable(double[] values, int axes)
    {
        Debug.Assert(values.Length % axes == 0, "Every axis has the same rows.");
        this.values = values;
        Axes = axes;
        Rows = values.Length / axes;
    }

    public int Rows { get; }

    public int Axes { get; }

    public ReadOnlySpan<double> Values => values;

    public double this[int row, int axis]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values[(axis * Rows) + row];
    }

    public double this[RowPair pair, int axis]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => this[pair.First, axis] - (pair.Second.Sign * this[pair.Second.Row, axis]);
    }

    public ReadOnlySpan<double> Axis(int axis) => values.AsSpan(axis * Rows, Rows);

    public void CopyRow(int row, Span<double> destination)
    {
        for (int j = 0; j < Axes; j++)
        {
            destination[j] = this[row, j];
        }
    }

    /// <summary>a·x for one row.</summary>
    public double Angle(int row, ReadOnlySpan<double> point)
    {
        double angle = 0;
        for (int j = 0; j < Axes; j++)
        {
            angle += this[row, j] * point[j];
        }

        return angle;
    }

    /// <summary>|a|² of a coupling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SquaredLength(RowPair pair)
    {
        double sum = 0;
        for (int j = 0; j < Axes; j++)
        {
            sum += this[pair, j] * this[pair, j];
        }

        return sum;
    }

    /// <summary>The mean of a·aᵀ over the rows.</summary>
    public double[] Moments() => SymmetricMatrix.SecondMoments(values, Rows, Rows, Axes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PhaseTable Take(int[] rows)
    {
        var taken = new double[rows.Length * Axes];
        for (int j = 0; j < Axes; j++)
        {
            for (int k = 0; k < rows.Length; k++)
            {
                taken[(j * rows.Length) + k] = this[rows[k], j];
            }
        }

        return new(taken, Axes);
    }

    public PhaseTable First(int rows)
    {
        var first = new double[rows * Axes];
        for (int j = 0; j < Axes; j++)
        {
            Axis(j)[..rows].CopyTo(first.AsSpan(j * rows));
        }

        return new(first, Axes);
    }

    /// <summary>A row for each coupling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PhaseTable Couple(RowPair[] pairs)
    {
        var coupled = new double[pairs.Length * Axes];
        for (int j = 0; j < Axes; j++)
        {
            for (int k = 0; k < pairs.Length; k++)
            {
                coupled[(j * pairs.Length) + k] = this[pairs[k], j];
            }
        }

        return new(coupled, Axes);
    }

    /// <summary>The mean of each axis.</summary>
    public double[] Means() =>
        [.. Enumerable.Range(0, Axes).Select(j => new ArraySegment<double>(values, j * Rows, Rows).Average())];

    /// <summary>Every row less the same one.</summary>
    public PhaseTable Less(double[] row)
    {
        var moved = new double[values.Length];
        for (int i = 0; i < moved.Length; i++)
        {
            moved[i] = values[i] - row[i / Rows];
        }

        return new(moved, Axes);
    }

    /// <summary>Each axis times its factor.</summary>
    public PhaseTable Times(double[] factors) => Scale(factors, divide: false);

    /// <summary>Each axis over its divisor.</summary>
    public PhaseTable Over(double[] divisors) => Scale(divisors, divide: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PhaseTable Scale(double[] by, bool divide)
    {
        var scaled = new double[values.Length];
        for (int j = 0; j < Axes; j++)
        {
            for (int i = j * Rows; i < (j + 1) * Rows; i++)
            {
                scaled[i] = divide ? values[i] / by[j] : values[i] * by[j];
            }
        }

        return new(scaled, Axes);
    }
}
