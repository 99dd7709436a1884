using System.Numerics;
using System.Runtime.InteropServices;
using FhrrNative.Files;
using FhrrNative.Primitives;

namespace FhrrNative.Cli.Input;

/// <summary>Makes a space from a file of base phases, or of axis vectors.</summary>
internal sealed class BasisFile(ArrayReader reader, bool transposed, SpectrumOrder spectrum)
{
    // The limit on a basis, which is also loaded whole.
    private const int MaxAxisValues = 1 << 26;

    /// <summary>Reads a row per element. A single row is a basis for one axis.</summary>
    public SspSpace ReadPhases()
    {
        if (reader.IsComplex)
        {
            throw new UsageException($"{reader.Name}: it holds complex numbers, but base phases are angles. If these "
                + "are the encodings of a step along each axis, give them with --axis-vectors, or save their angles.");
        }

        double[,] phases = reader.ReadMatrix();
        (int rows, int columns) = (phases.GetLength(0), phases.GetLength(1));
        if (rows == 1)
        {
            double[,] row = phases;
            phases = new double[columns, 1];
            Buffer.BlockCopy(row, 0, phases, 0, columns * sizeof(double));
        }
        else if (rows > 1 && rows < columns)
        {
            throw Transposed($"the basis has {rows} rows of {columns} numbers, but needs a row per element.");
        }

        return Checked(() => SspSpace.FromPhases(phases, spectrum));
    }

    /// <summary>Reads axis vectors from this array, and then from any others.</summary>
    public SspSpace ReadAxisVectors(IEnumerable<BasisFile> others)
    {
        FhrrVector[] axes = [.. others.Prepend(this).SelectMany(file => file.ReadAxes())];
        double[] First() => [.. axes.Take(1).SelectMany(axis => axis.Span.ToArray()).SelectMany(Parts)];
        string Advice() => reader.IsComplex && KeptComplex.Seems(First()) ? $" {KeptComplex.Advice}" : "";
        return Checked(() => SspSpace.FromAxisVectors(axes, spectrum), Advice);

        static double[] Parts(ComplexF z) => [z.Real, z.Imaginary];
    }

    /// <summary>Reads a row per axis. A single column is the vector of one axis.</summary>
    private FhrrVector[] ReadAxes()
    {
        int parts = reader.IsComplex ? 2 : 1;
        double[] row = new double[reader.Columns * parts];
        List<double> values = [];
        int rows = 0;
        for (; reader.Read(row) == 1; rows++)
        {
            if (values.Count > MaxAxisValues - row.Length)
            {
                throw new UsageException($"{reader.Name}: axis vectors are limited to {MaxAxisValues} numbers.");
            }

            if (Array.FindIndex(row, value => !double.IsFinite(value)) is int bad and >= 0)
            {
                throw new UsageException(
                    $"{reader.Name}: row {rows + 1}, column {(bad / parts) + 1} is empty, or not a finite number.");
            }

            values.AddRange(row);
        }

        (int axes, int size) = reader.Columns == 1 ? (1, rows) : (rows, reader.Columns);
        if (axes > size)
        {
            throw Transposed($"it has {axes} rows of {size} numbers, but needs a row per axis.");
        }

        return Checked(() => Enumerable.Range(0, axes).Select(Axis).ToArray());

        FhrrVector Axis(int axis)
        {
            ReadOnlySpan<double> numbers = CollectionsMarshal.AsSpan(values).Slice(axis * size * parts, size * parts);
            return reader.IsComplex
                ? FhrrVector.From(MemoryMarshal.Cast<double, Complex>(numbers))
                : FhrrVector.From(VectorView.Hrr(numbers), spectrum);
        }
    }

    private UsageException Transposed(string seen) =>
        new($"{reader.Name}: {seen} It looks transposed: {(transposed ? "drop" : "add")} --transpose-basis.");

    private T Checked<T>(Func<T> make, Func<string>? advice = null)
    {
        try
        {
            return make();
        }
        catch (ArgumentException error)
        {
            throw new UsageException($"{reader.Name}: {ErrorText.Of(error)}{advice?.Invoke()}");
        }
    }
}
