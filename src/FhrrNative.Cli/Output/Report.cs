using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FhrrNative.Cli.Output;

/// <summary>Writes the single JSON object with which a command describes something.</summary>
internal static class Report
{
    public static JsonArray List(IEnumerable<double> values) => [.. values.Select(Number)];

    /// <summary>A number to six digits, or null if it is not finite.</summary>
    public static JsonNode? Number(double value) =>
        double.IsFinite(value) ? JsonNode.Parse(value.ToString("G6", CultureInfo.InvariantCulture)) : null;

    public static void Write(Destination destination, JsonObject report) => destination.Write(stream =>
    {
        using (var json = new Utf8JsonWriter(
            stream, new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            report.WriteTo(json);
        }

        stream.Write("\n"u8);
    });
}
