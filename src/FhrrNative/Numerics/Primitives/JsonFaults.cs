using System.Text.Json;

namespace FhrrNative.Primitives;

/// <summary>The errors for what System.Text.Json would otherwise read or write without a word.</summary>
internal static class JsonFaults
{
    /// <summary>Refuses the JSON of something else, whose keys were all passed over.</summary>
    public static void Require(bool isPresent, string type, string property)
    {
        if (!isPresent)
        {
            throw new JsonException(
                $"This JSON is no {type}: its {property} is missing or wrong. Check the case of its keys. The "
                + "command's JSON has other keys than the library's.");
        }
    }

    public static NotSupportedException SavedAsFile(string type, string file) =>
        new($"JSON would not hold the data of this {type}. Save it with FhrrNative.Files.{file}.");
}
