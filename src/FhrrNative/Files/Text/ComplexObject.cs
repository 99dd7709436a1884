namespace FhrrNative.Files;

/// <summary>A complex number as System.Text.Json writes it: an object with a Real and an Imaginary number.</summary>
internal static class ComplexObject
{
    /// <param name="text">It starts with the object.</param>
    /// <returns>Its parts and its length, or null if it is another object.</returns>
    public static (double Real, double Imaginary, int Length)? Parse(ReadOnlySpan<char> text)
    {
        int end = text.IndexOf('}');
        double? real = null, imaginary = null;
        for (ReadOnlySpan<char> rest = end < 0 ? [] : text[1..end]; !rest.IsEmpty;)
        {
            int comma = rest.IndexOf(',');
            ReadOnlySpan<char> member = comma < 0 ? rest : rest[..comma];
            rest = comma < 0 ? [] : rest[(comma + 1)..];
            int colon = member.IndexOf(':');
            if (colon < 0 || !JsonScanner.TryParse(member[(colon + 1)..].Trim().Trim('"'), out double value))
            {
                return null;
            }

            ReadOnlySpan<char> key = member[..colon].Trim();
            real = key.Equals("\"Real\"", StringComparison.OrdinalIgnoreCase) ? value : real;
            imaginary = key.Equals("\"Imaginary\"", StringComparison.OrdinalIgnoreCase) ? value : imaginary;
        }

        return real is double x && imaginary is double y ? (x, y, end + 1) : null;
    }
}
