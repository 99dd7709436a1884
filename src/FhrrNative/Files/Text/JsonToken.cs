namespace FhrrNative.Files;

/// <summary>The pieces of a JSON text that holds only arrays of numbers.</summary>
internal enum JsonToken
{
    Open,
    Close,
    Number,
    End,
}
