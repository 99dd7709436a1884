using System.Diagnostics;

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

    public double this[int row, int axis] => values[(axis * Rows) + row];

    public double this[RowPair pair, int axis] =>
        this[pair.First, axis] - (pair.Second.Sign * this[pair.Second.Row, axis]);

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

    public PhaseTable Take(int[] rows) => Build(rows.Length, (k, j) => this[rows[k], j]);

    /// <summary>A row for each coupling.</summary>
    public PhaseTable Couple(RowPair[] pairs) => Build(pairs.Length, (k, j) => this[pairs[k], j]);

    public PhaseTable Times(double[] factors) => Build(Rows, (k, j) => this[k, j] * factors[j]);

    public PhaseTable Over(double[] divisors) => Build(Rows, (k, j) => this[k, j] / divisors[j]);

    private PhaseTable Build(int rows, Func<int, int, double> phase)
    {
        var built = new double[rows * Axes];
        for (int j = 0; j < Axes; j++)
        {
            for (int k = 0; k < rows; k++)
            {
                built[(j * rows) + k] = phase(k, j);
            }
        }

        return new(built, Axes);
    }
}
