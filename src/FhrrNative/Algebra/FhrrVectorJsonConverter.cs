using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using FhrrNative.Primitives;

namespace FhrrNative;

/// <summary>
/// Writes a vector as <c>[[real, imaginary], …]</c>. It is applied by itself, and is public for generated code.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FhrrVectorJsonConverter : JsonConverter<FhrrVector>
{
    /// <inheritdoc/>
    public override FhrrVector Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        FhrrVector.Own([.. PairsJson.Read(ref reader, "[real, imaginary]")
            .Select(pair => new ComplexF((float)pair.First, (float)pair.Second))]);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, FhrrVector value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        writer.WriteStartArray();
        foreach (ComplexF element in value.Span)
        {
            PairsJson.Write(writer, element);
        }

        writer.WriteEndArray();
    }
}
