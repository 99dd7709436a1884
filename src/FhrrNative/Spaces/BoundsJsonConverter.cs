using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using FhrrNative.Primitives;

namespace FhrrNative;

/// <summary>
/// Writes bounds as <c>[[lower, upper], …]</c>. It is applied by itself, and is public for generated code.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BoundsJsonConverter : JsonConverter<Bounds>
{
    /// <inheritdoc/>
    public override Bounds Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return new([.. PairsJson.Read(ref reader, "[lower, upper]")]);
        }
        catch (ArgumentException error)
        {
            throw new JsonException(error.Message, error);
        }
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Bounds value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        writer.WriteStartArray();
        foreach ((double lower, double upper) in value.Ranges)
        {
            PairsJson.Write(writer, lower, upper);
        }

        writer.WriteEndArray();
    }
}
