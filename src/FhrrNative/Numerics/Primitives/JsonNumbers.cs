using System.Text.Json.Serialization;

namespace FhrrNative.Primitives;

internal static class JsonNumbers
{
    /// <summary>JSON has no NaN, which an invalid result holds, so it is written as the string "NaN".</summary>
    public const JsonNumberHandling WithNaN =
        JsonNumberHandling.AllowNamedFloatingPointLiterals | JsonNumberHandling.AllowReadingFromString;
}
