namespace FhrrNative.Numerics;

/// <summary>
/// The projected normal distribution: that of the direction u of S + noise, for a complex S and noise of variance 1 on
/// each part. With conj(u) S = t + is, its density is proportional to exp(−s²/2) g(t). Here g(t) = φ(t) + t Φ(t), for
/// the normal density φ and distribution Φ.
/// </summary>
internal static class ProjectedNormal
{
    // Above this, g(t) = t to 1e-9. Below its negative, ln g is close to a parabola.
    private const double Reach = 6;

    // A parabola from the nearest node is then within 1e-7 of ln g.
    private const int NodesPerUnit = 64;

    private static readonly Expansion[] Table = Tabulate();

    /// <summary>ln g(t) less a constant, its slope, and minus its second derivative, from 0 to 1.</summary>
    public static Expansion LogG(double t)
    {
        if (t >= Reach)
        {
            double inverse = 1 / t;
            return new(Table[^1].Value + Math.Log(t / Reach), inverse, inverse * inverse);
        }

        int node = t > -Reach ? (int)(((t + Reach) * NodesPerUnit) + 0.5) : 0;
        return Table[node].Moved(t + Reach - ((double)node / NodesPerUnit));
    }

    /// <summary>The slope D = Φ / g obeys D′ = 1 − tD − D², which Heun's method integrates stably upwards.</summary>
    private static Expansion[] Tabulate()
    {
        const double Step = 1.0 / NodesPerUnit;
        static double Bend(double t, double slope) => (slope * (t + slope)) - 1;

        var table = new Expansion[(int)(2 * Reach * NodesPerUnit) + 1];

        // Far below 0, D is the continued fraction |t| + 2 / (|t| + 3 / (|t| + 4 / …)).
        double value = 0, slope = Reach + (2 / (Reach + (3 / (Reach + (4 / Reach)))));
        for (int node = 0; node < table.Length; node++)
        {
            double t = (node * Step) - Reach, bend = Bend(t, slope);
            table[node] = new(value, slope, bend);
            double next = slope - (Step * (bend + Bend(t + Step, slope - (Step * bend))) / 2);
            value += Step * (slope + next) / 2;
            slope = next;
        }

        return table;
    }

    /// <summary>A function's value, its slope, and minus its second derivative.</summary>
    public readonly record struct Expansion(double Value, double Slope, double Bend)
    {
        public Expansion Moved(double by) => new(Value + (by * (Slope - (by * Bend / 2))), Slope - (by * Bend), Bend);
    }
}
