using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Sums;

/// <summary>
/// A filter that was fitted to the vector could make up for part of a move of the atoms, so it leaves their places less
/// certain. With C the products of the atoms' columns of the Jacobian with the filter's, and those made orthonormal,
/// the information H falls to its Schur complement H − C Cᵀ.
/// </summary>
internal sealed class FilterUncertainty(int terms, Evidence evidence, Jacobian jacobian, FilterFit filters)
{
    // A band's slope is left out if under this share of its column's energy differs from its level's.
    private const double LeastOwnEnergy = 1e-5;

    // The true filter need not be straight within a band, so each counts as this many.
    private const int Pieces = 5;

    private readonly PlaneBuffer level = new(terms), slope = new(terms), gains = new(terms), weighted = new(terms);

    /// <summary>Takes C Cᵀ from the atoms' H.</summary>
    public void Reduce(Span<double> gram, Atom[] atoms, Filter filter, Planes sum)
    {
        var products = new double[atoms.Length * jacobian.Unknowns];
        filters.Write(filter, gains.Planes.Real);
        double[] edges = [.. Edges(filter)];
        foreach ((double slowest, double fastest) in edges.Prepend(0).Zip(edges))
        {
            WriteColumn(Filter.Between(slowest, fastest, intercept: 1, slope: 0), sum, level.Planes);
            WriteColumn(Filter.Between(slowest, fastest, intercept: 0, slope: 1), sum, slope.Planes);
            double ofLevel = Dot(level.Planes, level.Planes), ofSlope = Dot(slope.Planes, slope.Planes);
            if (!(ofLevel > 0))
            {
                continue;
            }

            slope.Planes.Add(level.Planes, -Dot(level.Planes, slope.Planes) / ofLevel);
            double ownOfSlope = Dot(slope.Planes, slope.Planes);
            Subtract(gram, atoms, level.Planes, ofLevel, products);
            if (ownOfSlope > LeastOwnEnergy * ofSlope)
            {
                Subtract(gram, atoms, slope.Planes, ownOfSlope, products);
            }
        }
    }

    private static IEnumerable<double> Edges(Filter filter)
    {
        double slowest = 0;
        foreach (Filter.Band band in filter.Bands)
        {
            for (int piece = 1; piece <= Pieces; piece++)
            {
                yield return double.Lerp(slowest, band.Fastest, (double)piece / Pieces);
            }

            slowest = band.Fastest;
        }
    }

    private void WriteColumn(Filter change, Planes sum, Planes column)
    {
        column.Clear();
        filters.Write(change, column.Real);
        column.Multiply(sum, conjugate: false, column);
    }

    private double Dot(Planes a, Planes b)
    {
        a.Multiply(evidence.Weights, conjugate: false, weighted.Planes);
        return weighted.Planes.Dot(b);
    }

    private void Subtract(Span<double> gram, Atom[] atoms, Planes column, double energy, double[] products)
    {
        column.Multiply(evidence.Weights, conjugate: false, weighted.Planes);
        weighted.Planes.Multiply(gains.Planes, conjugate: false, weighted.Planes);
        jacobian.Project(atoms, weighted.Planes, products);
        SymmetricMatrix.AddOuterProduct(gram, products, -1 / energy);
    }
}
