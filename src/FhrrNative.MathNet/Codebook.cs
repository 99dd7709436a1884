using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Providers.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace FhrrNative.MathNet;

/// <summary>The encodings X of one axis's ticks, with their least-squares weights X X⁺.</summary>
internal sealed class Codebook
{
    // Close ticks make X rank-deficient. Directions with less than this share of a code's energy are left out, as
    // they let in noise and carry no signal.
    private const double RankTolerance = 1e-6;

    private readonly Matrix<Complex> codes;
    private readonly Matrix<Complex> basis;

    public Codebook(Lattice lattice, int axis)
    {
        Complex[][] columns =
        [
            .. Enumerable.Range(0, (int)lattice.Counts[axis])
                .Select(tick => lattice.EncodeTick(axis, tick).ToMathNet().AsArray()),
        ];
        codes = Matrix<Complex>.Build.DenseOfColumnArrays(columns);
        Superposition = codes.RowSums();
        basis = Orthonormalize(columns);
    }

    public Vector<Complex> Superposition { get; }

    /// <summary>X X⁺ v, as Q Qᴴ v for an orthonormal basis Q of the codes.</summary>
    public Vector<Complex> Project(Vector<Complex> vector) => basis * basis.ConjugateTransposeThisAndMultiply(vector);

    /// <summary>The most similar tick, by modulus: factors are found only up to phases that cancel.</summary>
    public int Nearest(Vector<Complex> vector) =>
        codes.ConjugateTransposeThisAndMultiply(vector).AbsoluteMaximumIndex();

    // Gram-Schmidt that takes the largest residual next, and so reveals the rank. Overwrites the columns.
    private static Matrix<Complex> Orthonormalize(Complex[][] columns)
    {
        ILinearAlgebraProvider provider = LinearAlgebraControl.Provider;
        Vector<Complex>[] residuals = [.. columns.Select(Vector<Complex>.Build.Dense)];
        var directions = new List<Vector<Complex>>();
        while (true)
        {
            Vector<Complex> largest = residuals.MaxBy(Energy)!;
            if (Energy(largest) < RankTolerance * largest.Count)
            {
                return Matrix<Complex>.Build.DenseOfColumnVectors(directions);
            }

            Vector<Complex> direction = largest / Math.Sqrt(Energy(largest));
            directions.Add(direction);
            for (int i = 0; i < columns.Length; i++)
            {
                Complex along = direction.ConjugateDotProduct(residuals[i]);
                provider.AddVectorToScaledVector(columns[i], -along, direction.AsArray(), columns[i]);
            }
        }

        static double Energy(Vector<Complex> vector) => vector.ConjugateDotProduct(vector).Real;
    }
}
