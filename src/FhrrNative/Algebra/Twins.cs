namespace FhrrNative.Algebra;

/// <summary>Finds symbols that a query cannot tell apart: equal ones, or ones too alike for its noise.</summary>
internal static class Twins
{
    // Symbols that are less similar are two things, which a bundle may both hold.
    private const double Alike = 0.5;

    // What single precision may take from a similarity, or from its square.
    private const double Rounding = 1e-5;

    // Twins rank next to each other, or nearly. Looking no further keeps a long list of matches linear in time.
    private const int Reach = 8;

    /// <summary>Whether two symbols differ only in scale.</summary>
    public static bool AreEqual(FhrrVector symbol, FhrrVector other) => symbol.Similarity(other) > 1 - Rounding;

    /// <summary>Whether one of a query's matches, which are in order of similarity, has a twin among them.</summary>
    public static bool AreAmong(SymbolMatch[] ranked, int rank, double falseAlarmRate)
    {
        SymbolMatch match = ranked[rank];
        for (int other = Math.Max(rank - Reach, 0); other < Math.Min(rank + Reach + 1, ranked.Length); other++)
        {
            SymbolMatch rival = ranked[other];
            bool isAlike = other != rank && match.Vector.Similarity(rival.Vector) > Alike;
            if (isAlike && FitEqually(match, rival, falseAlarmRate))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether neither is 1 / rate times as likely as the other. For similarities c and c′, and noise of deviation σ
    /// along a symbol, the logarithm of that ratio is (c² − c′²) / 2σ².
    /// </summary>
    private static bool FitEqually(SymbolMatch match, SymbolMatch rival, double rate)
    {
        double share = Math.Pow(match.Similarity, 2), rivalShare = Math.Pow(rival.Similarity, 2);
        double unexplained = Math.Max(1 - Math.Max(share, rivalShare), 0);
        double variance = unexplained * Math.Pow(ChanceSimilarity.Deviation(match.Vector.Span), 2);
        return Math.Abs(share - rivalShare) <= Rounding - (2 * variance * Math.Log(rate));
    }
}
