using System.Globalization;

namespace FhrrNative.Spaces;

/// <summary>Prints points for people, whatever the culture.</summary>
internal static class CoordinateText
{
    // Enough for a coordinate near the origin, and all that a double holds.
    private const int FewestDigits = 6, MostDigits = 17;

    /// <summary>Each coordinate to six digits, or to as many as reach its standard error and its units.</summary>
    public static string Of(IReadOnlyList<double> point, IReadOnlyList<double> standardError) =>
        $"({string.Join(", ", point.Zip(standardError, Of))})";

    /// <summary>The same for a point that has no errors, and so is printed to the finest place.</summary>
    public static string Of(IReadOnlyList<double> point) => Of(point, new double[point.Count]);

    private static string Of(double value, double error)
    {
        // A clean vector's error is that of rounding, which is not worth printing.
        const double FinestPlace = 1e-3;
        double place = double.IsNaN(error) ? 1 : Math.Clamp(error, FinestPlace, 1);
        double wanted = Math.Floor(Math.Log10(Math.Abs(value))) - Math.Floor(Math.Log10(place)) + 1;
        int digits = wanted > FewestDigits ? (int)Math.Min(wanted, MostDigits) : FewestDigits;
        return value.ToString($"G{digits}", CultureInfo.InvariantCulture);
    }
}
