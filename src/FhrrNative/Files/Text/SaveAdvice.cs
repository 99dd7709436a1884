namespace FhrrNative.Files;

/// <summary>What to say of the texts that hold an array in a form that is not read.</summary>
internal static class SaveAdvice
{
    public const string PrintedArray = "This looks like a printed array, which is rounded and may leave rows out. "
        + "Save the array with numpy.save('v.npy', x) or numpy.savetxt('v.txt', x).";

    /// <param name="start">The text from the first object on.</param>
    public static string JsonObjects(ReadOnlySpan<char> start)
    {
        string first = start[1..].TrimStart() is ['"', .. var rest] && rest.IndexOf('"') is int end and >= 0
            ? $", the first with the key {ArrayFormatException.Quote(rest[..end])}"
            : "";
        return $"it holds JSON objects{first}, and not arrays of numbers. Save the array alone, with "
            + "json.dump(x.tolist(), file), or from pandas with frame.to_json('v.json', orient='values').";
    }
}
