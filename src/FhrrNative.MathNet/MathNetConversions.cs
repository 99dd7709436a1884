using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace FhrrNative.MathNet;

/// <summary>Math.NET vectors and matrices in and out. A matrix holds one point or one vector in each row.</summary>
public static class MathNetConversions
{
    /// <summary>Copies a vector to Math.NET.</summary>
    public static Vector<Complex> ToMathNet(this FhrrVector vector)
    {
        ArgumentNullException.ThrowIfNull(vector);
        return Vector<Complex>.Build.Dense(vector.Size, k => vector.Span[k]);
    }

    /// <summary>Copies a vector from Math.NET, rounding it to single precision.</summary>
    public static FhrrVector ToFhrr(this Vector<Complex> vector)
    {
        ArgumentNullException.ThrowIfNull(vector);
        return FhrrVector.From(vector.AsArray() ?? vector.ToArray());
    }

    /// <summary>Makes a space from base phases, as <see cref="SspSpace.FromPhases"/> does.</summary>
    public static SspSpace ToSspSpace(this Matrix<double> phases, SpectrumOrder spectrum = SpectrumOrder.Fft)
    {
        ArgumentNullException.ThrowIfNull(phases);
        return SspSpace.FromPhases(phases.ToArray(), spectrum);
    }

    /// <summary>Copies the base phases, before division by the length scales.</summary>
    public static Matrix<double> GetPhaseMatrix(this SspSpace space)
    {
        ArgumentNullException.ThrowIfNull(space);
        return Matrix<double>.Build.DenseOfArray(space.GetPhases());
    }

    /// <summary>Encodes each row.</summary>
    /// <exception cref="ArgumentException">There is not one column for each axis, or a point is not finite.</exception>
    public static Matrix<Complex> EncodeRows(this SspSpace space, Matrix<double> points)
    {
        ArgumentNullException.ThrowIfNull(space);
        double[] coordinates = RowMajor(points, space.Axes);
        var elements = new ComplexF[checked(points.RowCount * space.Size)];
        space.EncodeBatch(coordinates, elements);
        return Matrix<Complex>.Build.Dense(points.RowCount, space.Size, (row, k) => elements[(row * space.Size) + k]);
    }

    /// <summary>Decodes each row as an FHRR vector.</summary>
    /// <exception cref="ArgumentException">There is not one column for each element.</exception>
    public static DecodeResult[] DecodeRows(
        this SspDecoder decoder, Matrix<Complex> vectors, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(decoder);
        return decoder.DecodeBatch(RowMajor(vectors, decoder.Space.Size), cancellationToken);
    }

    /// <summary>Decodes each row as a real HRR vector.</summary>
    /// <exception cref="ArgumentException">There is not one column for each element.</exception>
    public static DecodeResult[] DecodeHrrRows(
        this SspDecoder decoder, Matrix<double> vectors, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(decoder);
        return decoder.DecodeBatch(VectorView.Hrr(RowMajor(vectors, decoder.Space.Size)), cancellationToken);
    }

    private static T[] RowMajor<T>(Matrix<T> matrix, int columns)
        where T : struct, IEquatable<T>, IFormattable
    {
        ArgumentNullException.ThrowIfNull(matrix);
        return matrix.ColumnCount == columns
            ? matrix.ToRowMajorArray()
            : throw new ArgumentException(
                $"The matrix is {matrix.RowCount} × {matrix.ColumnCount}, but each row must have {columns} values.");
    }
}
