using FhrrNative.Numerics;

namespace FhrrNative.Sums;

/// <summary>What a cluster's fit leaves unknown, from the inverse of H = Jᵀ·metric·J.</summary>
internal sealed class Covariance
{
    // H's diagonal is raised by this share, which is above its rounding, and then by ever more until it has an inverse.
    private const double FirstLoading = 1e-7, LoadingGrowth = 10;

    // With a filter, each amplitude's is raised by this share of a lone point's.
    private const double ScaleLoading = 1e-3;

    private readonly SumModel model;
    private readonly Atom[] atoms;
    private readonly int count;
    private readonly double[]? inverse;

    public Covariance(SumModel model, List<Atom> cluster)
    {
        this.model = model;
        atoms = [.. cluster];
        count = atoms.Length * model.Jacobian.Unknowns;
        inverse = Invert(Gram(model.Loss.Metric));
    }

    /// <summary>Atoms of other clusters overlap these by chance, which raises every variance by this factor.</summary>
    public double Inflation => model.Inflation(model.Unknowns - count);

    /// <summary>Wald's estimate of what the cost would rise by without an atom: amplitude² / H⁻¹.</summary>
    public double Gain(int atom)
    {
        int at = atom * model.Jacobian.Unknowns;
        return inverse is null ? 0 : Math.Pow(atoms[atom].Amplitude, 2) / inverse[SymmetricMatrix.At(at, at)];
    }

    /// <summary>The variance inflation factor of an atom's amplitude: 1 if it overlaps no other atom.</summary>
    public double Overlap(int atom) => Math.Pow(atoms[atom].Amplitude, 2) * model.Stiffness / Gain(atom);

    /// <summary>Each atom's standard errors, by the sandwich H⁻¹BH⁻¹.</summary>
    /// <param name="axes">The number of coordinates.</param>
    /// <param name="noise">The metric of B: the square of a change's product with the rest.</param>
    public double[][] StandardErrors(int axes, in Metric noise)
    {
        double[] meat = Gram(noise), column = new double[count];
        double inflation = Inflation * model.Inflation(model.Unknowns);
        double[]? withFilter = model.Filter is null ? inverse : InverseWithFilter();
        double Error(int atom, int axis)
        {
            int at = (atom * model.Jacobian.Unknowns) + 1 + axis;
            for (int row = 0; row < count; row++)
            {
                column[row] = inverse?[SymmetricMatrix.At(row, at)] ?? double.NaN;
            }

            double variance = inflation * Math.Abs(SymmetricMatrix.Quadratic(meat, column));
            variance *= withFilter?[SymmetricMatrix.At(at, at)] / column[at] ?? double.NaN;
            double error = Math.Sqrt(variance) / Math.Abs(atoms[atom].Amplitude);
            return double.IsNaN(error) ? double.PositiveInfinity : error;
        }

        return [.. atoms.Select((_, atom) => Enumerable.Range(0, axes).Select(axis => Error(atom, axis)).ToArray())];
    }

    private double[]? InverseWithFilter()
    {
        double[] gram = Gram(model.Loss.Metric);
        model.AllowForFilter(gram, atoms);

        // A gain's scale is the amplitudes', so a change in all of them alike is left unknown. That moves no point.
        for (int atom = 0; atom < atoms.Length; atom++)
        {
            int amplitude = atom * model.Jacobian.Unknowns;
            gram[SymmetricMatrix.At(amplitude, amplitude)] += ScaleLoading * model.Stiffness;
        }

        return Invert(gram);
    }

    private double[]? Invert(double[] gram)
    {
        double[]? result = null;
        for (double loading = FirstLoading; result is null && loading < 1; loading *= LoadingGrowth)
        {
            SymmetricMatrix.ScaleDiagonal(gram, count, 1 + loading);
            result = SymmetricMatrix.Invert(gram, count);
        }

        return result;
    }

    private double[] Gram(in Metric metric)
    {
        var gram = new double[SymmetricMatrix.Length(count)];
        model.Jacobian.Gram(atoms, metric, gram);
        return gram;
    }
}
