using System.ComponentModel;
using System.Text.Json.Serialization;

namespace FhrrNative.Files;

/// <summary>A guess about a file's layout that the user should hear of.</summary>
public sealed class ArrayWarning
{
    /// <summary>Rebuilds one from its properties, as System.Text.Json does.</summary>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ArrayWarning(string message, string? option)
    {
        Message = message;
        Option = option;
    }

    /// <summary>What was seen, and how it was read.</summary>
    public string Message { get; }

    /// <summary>The <see cref="ArrayReaderOptions"/> property that would settle the matter, if one would.</summary>
    public string? Option { get; }
}
