namespace FhrrNative.Terms;

/// <summary>A vector that has been checked and laid out. Its loader writes the next one over it.</summary>
internal sealed class LoadedVector(DirectObjective objective)
{
    /// <summary>Its terms of the direct objective.</summary>
    public Signal Signal { get; set; }

    /// <summary>What their values must be multiplied by to give the caller's.</summary>
    public double Scale { get; set; }

    /// <summary>The sum of squared moduli over all its elements, terms or not.</summary>
    public double Energy { get; set; }

    /// <summary>The elements that are in no term.</summary>
    public ComplexF[] Leftovers { get; } = new ComplexF[objective.Layout.Leftovers.Length];

    /// <summary>If a sign is sought: the phase taken out of the elements, and whether they are now real.</summary>
    public RealForm Form { get; set; }

    /// <summary>The mean of Re(element × conj(encoding)) over all the caller's elements, given the cosine.</summary>
    public double Value(double similarity) => similarity * Math.Sqrt(Energy / objective.Space.Size) * Scale;

    /// <summary>The cosine between the whole vector and the encoding of a point.</summary>
    /// <param name="height">The mean objective at the point.</param>
    /// <param name="point">The point, in the user's coordinates.</param>
    /// <param name="common">The common phase of the loaded elements that gives that height.</param>
    public double Similarity(double height, ReadOnlySpan<double> point, double common = 0)
    {
        TermLayout layout = objective.Layout;
        int n = objective.Space.Size;
        double sum = height * layout.Copies * layout.Rows.Length;
        for (int i = 0; i < Leftovers.Length; i++)
        {
            double phase = common;
            for (int j = 0; j < point.Length; j++)
            {
                phase += objective.Space.ScaledPhases[(j * n) + layout.Leftovers[i]] * point[j];
            }

            (double sin, double cos) = phase == 0 ? (0, 1) : Math.SinCos(phase);
            sum += (Leftovers[i].Real * cos) + (Leftovers[i].Imaginary * sin);
        }

        return Energy > 0 ? Math.Clamp(sum / Math.Sqrt(Energy * n), -1, 1) : 0;
    }
}
