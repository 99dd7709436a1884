namespace FhrrNative.Files;

/// <summary>
/// Finds real and imaginary parts that have a column each. The answer gives each column its place in a row of complex
/// numbers: 2k for the real part of element k, and 2k + 1 for its imaginary part.
/// </summary>
internal static class ComplexColumns
{
    /// <summary>Pairs the kth column named as a real part with the kth that is named as an imaginary one.</summary>
    public static int[]? ByName(string[] names)
    {
        int[] places = new int[names.Length];
        int[] seen = [0, 0];
        for (int column = 0; column < names.Length; column++)
        {
            if (Part(names[column]) is not int part)
            {
                return null;
            }

            places[column] = (2 * seen[part]++) + part;
        }

        return seen[0] > 0 && seen[0] == seen[1] ? places : null;
    }

    /// <summary>Pairs the cells of rows such as <c>1.5 +2j 3 -4j</c>, whose every other cell is imaginary.</summary>
    public static int[]? ByUnit(string[][] rows, int width)
    {
        bool alternate = rows.Length > 0 && width % 2 == 0 && rows.All(row => row.Select(IsPart).All(x => x));
        return alternate ? [.. Enumerable.Range(0, width)] : null;

        static bool IsPart(string cell, int column) => column % 2 == 0
            ? NumberText.TryParse(cell, true, out _, out bool complex) && !complex
            : NumberText.IsSignedImaginary(cell);
    }

    /// <summary>0 for a name such as re0, z_real or Re(z); 1 for an imaginary part's; otherwise null.</summary>
    private static int? Part(string name)
    {
        string[] words = string.Concat(name.Select(c => char.IsLetter(c) ? char.ToUpperInvariant(c) : ' ')).Split(' ');
        bool real = words.Any(word => word is "RE" or "REAL");
        bool imaginary = words.Any(word => word is "IM" or "IMAG" or "IMAGINARY");
        return real == imaginary ? null : real ? 0 : 1;
    }
}
