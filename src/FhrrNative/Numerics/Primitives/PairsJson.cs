using System.Globalization;
using System.Text.Json;

namespace FhrrNative.Primitives;

/// <summary>A JSON array of pairs of numbers. Those that are not finite are strings.</summary>
internal static class PairsJson
{
    /// <param name="reader">It stands at the start of the array, and is left at its end.</param>
    /// <param name="what">What the pairs are, for the message.</param>
    public static List<(double First, double Second)> Read(ref Utf8JsonReader reader, string what)
    {
        List<(double, double)> pairs = [];
        bool isSound = reader.TokenType == JsonTokenType.StartArray;
        while (isSound && reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            (double First, double Second) pair = default;
            isSound = reader.TokenType == JsonTokenType.StartArray
                && TryReadNumber(ref reader, out pair.First) && TryReadNumber(ref reader, out pair.Second)
                && reader.Read() && reader.TokenType == JsonTokenType.EndArray;
            pairs.Add(pair);
        }

        return isSound ? pairs : throw new JsonException($"Expected an array of {what} pairs.");
    }

    public static void Write(Utf8JsonWriter writer, double first, double second)
    {
        writer.WriteStartArray();
        writer.WriteNumberValue(first);
        writer.WriteNumberValue(second);
        writer.WriteEndArray();
    }

    public static void Write(Utf8JsonWriter writer, ComplexF z)
    {
        writer.WriteStartArray();
        foreach (float part in (ReadOnlySpan<float>)[z.Real, z.Imaginary])
        {
            if (float.IsFinite(part))
            {
                writer.WriteNumberValue(part);
            }
            else
            {
                writer.WriteStringValue(part.ToString(CultureInfo.InvariantCulture));
            }
        }

        writer.WriteEndArray();
    }

    private static bool TryReadNumber(ref Utf8JsonReader reader, out double value)
    {
        value = 0;
        return reader.Read() && reader.TokenType switch
        {
            JsonTokenType.Number => reader.TryGetDouble(out value),
            JsonTokenType.String =>
                double.TryParse(reader.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out value),
            _ => false,
        };
    }
}
